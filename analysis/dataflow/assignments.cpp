#include "analysis/dataflow/assignments.hpp"

#include <map>
#include <optional>
#include <tuple>

#include "analysis/cfg/function.hpp"
#include "analysis/solver/interrupt.hpp"

namespace tipls {
namespace {

/// With its kind, this tells a right side from all others. Nothing if it is never the same twice.
std::optional<std::int64_t> identity_of_value(const Expr& value) {
    if (value.kind == ExprKind::name || term_of(value) != no_id) return value.id;
    return is_literal(value) ? std::optional(literal_value(value)) : std::nullopt;
}

}  // namespace

Assignments::Assignments(const Flow& flow) : at_node_(flow.graph().limit(), no_id) {
    std::map<std::tuple<VariableId, ExprKind, std::int64_t>, AssignmentId> ids;
    for (const Statement* leaf : flow.function().leaves()) {
        give_way();
        const Effects& effects = flow.effects(leaf->node);
        const VariableId target = effects.overwrites;
        if (leaf->kind != StatementKind::assignment || target == no_id) continue;
        const Expr& value = without_parentheses(leaf->exprs[1]);
        const std::optional<std::int64_t> identity = identity_of_value(value);
        if (!identity) continue;
        const IdSet reads = term_of(value) != no_id ? flow.reads_of(value.id) : effects.reads;
        if (reads.contains(target)) continue;

        const auto [place, is_new] = ids.try_emplace({target, value.kind, *identity}, ids.size());
        const AssignmentId id = at_node_[leaf->node] = place->second;
        if (!is_new) continue;
        assignments_.push_back({target, &value, leaf});
        all_.insert(id);
        if (value.kind == ExprKind::name && value.meaning == Meaning::variable) copies_.insert(id);
        if (effects.is_quiet() && !effects.touches_memory) pure_.insert(id);
        assigning_[target].insert(id);
        (reads | IdSet{target}).for_each([&](VariableId cell) { involving_[cell].insert(id); });
    }
}

IdSet Assignments::made_by(const Node& node, const IdSet& among) const {
    const AssignmentId id = at(node.id());
    return id != no_id && among.contains(id) ? IdSet{id} : IdSet{};
}

IdSet Assignments::assigning(const IdSet& variables, const IdSet& among) const {
    return look_up(assigning_, variables, among);
}

IdSet Assignments::involving(const IdSet& cells, const IdSet& among) const {
    return look_up(involving_, cells, among);
}

IdSet Assignments::look_up(const Index& index, const IdSet& keys, const IdSet& among) {
    IdSet found;
    if (among.empty()) return found;
    keys.for_each([&](VariableId key) {
        if (const auto entry = index.find(key); entry != index.end())
            found |= among & entry->second;
    });
    return found;
}

}  // namespace tipls
