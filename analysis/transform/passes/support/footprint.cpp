#include "analysis/transform/passes/support/footprint.hpp"

#include <unordered_map>

#include "analysis/base/cancellation.hpp"

namespace tipls {
namespace {

class Footprints {
public:
    explicit Footprints(const Flow& flow) : flow_(flow) {}

    Footprint of(const Statement& statement) const {
        const StatementKind kind = statement.kind;
        if (kind == StatementKind::function) return {};
        if (statement.is_leaf()) {
            return {.effects = flow_.effects(statement.node),
                    .has_goto = kind == StatementKind::jump,
                    .has_exit = kind == StatementKind::error || kind == StatementKind::assertion ||
                                kind == StatementKind::return_value};
        }
        if (const auto found = memo_.find(&statement); found != memo_.end()) return found->second;
        check_cancelled();
        Footprint footprint{.has_label = kind == StatementKind::labelled};
        footprint.effects.may_diverge = is_loop(statement);
        for (const StatementPtr& child : statement.children) footprint |= of(*child);
        return memo_[&statement] = footprint;
    }

private:
    const Flow& flow_;
    mutable std::unordered_map<const Statement*, Footprint> memo_;
};

}  // namespace

Footprint& Footprint::operator|=(const Footprint& other) {
    effects |= other.effects;
    has_label |= other.has_label;
    has_goto |= other.has_goto;
    has_exit |= other.has_exit;
    return *this;
}

Footprint footprint_of(Facts& facts, const Statement& statement) {
    return facts.get<Footprints>().of(statement);
}

}  // namespace tipls
