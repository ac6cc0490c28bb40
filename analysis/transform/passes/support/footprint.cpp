#include "analysis/transform/passes/support/footprint.hpp"

#include <unordered_map>

#include "analysis/base/cancellation.hpp"

namespace tipls {
namespace {

struct KnownFootprints {
    std::unordered_map<const Statement*, Footprint> of;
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
    const StatementKind kind = statement.kind;
    if (kind == StatementKind::function) return {};
    if (statement.is_leaf()) {
        return {.effects = facts.flow().effects(statement.node),
                .has_goto = kind == StatementKind::jump,
                .has_exit = kind == StatementKind::error || kind == StatementKind::assertion ||
                            kind == StatementKind::return_value};
    }
    auto& known = facts.get<KnownFootprints>().of;
    if (const auto found = known.find(&statement); found != known.end()) return found->second;

    check_cancelled();
    Footprint footprint{.has_label = kind == StatementKind::labelled};
    footprint.effects.may_diverge = is_loop(statement);
    for (const StatementPtr& child : statement.children) footprint |= footprint_of(facts, *child);
    return known[&statement] = footprint;
}

}  // namespace tipls
