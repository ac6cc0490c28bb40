#include "analysis/dataflow/framework/assignments.hpp"

#include <map>
#include <optional>
#include <tuple>

#include "analysis/base/cancellation.hpp"
#include "analysis/language/cfg/function.hpp"

namespace tipls {
namespace {

/// Tells a right-hand side from all others.
using ValueKey = std::tuple<ExprKind, VariableId, ExpressionId, std::int64_t>;

ValueKey key_of_value(const Expr& value) {
    return {value.kind, value.variable, value.id, is_literal(value) ? literal_value(value) : 0};
}

}  // namespace

Assignments::Assignments(const Flow& flow) : at_node_(flow.graph().limit(), no_id) {
    std::map<std::pair<VariableId, ValueKey>, AssignmentId> ids;
    for (const Statement* leaf : flow.function().leaves()) {
        check_cancelled();
        const Effects& effects = flow.effects(leaf->node);
        const VariableId target = effects.overwrites;
        if (leaf->kind != StatementKind::assignment || target == no_id) continue;
        const Expr& value = without_parentheses(ast::Assignment(*leaf).value());
        if (value.kind != ExprKind::name && value.id == no_id && !is_literal(value)) continue;
        const VariableSet reads = value.id != no_id ? flow.reads_of(value.id) : effects.reads;
        if (reads.contains(target)) continue;

        const auto [place, is_new] =
            ids.try_emplace({target, key_of_value(value)}, static_cast<AssignmentId>(ids.size()));
        const AssignmentId id = at_node_[leaf->node] = place->second;
        if (!is_new) continue;
        assignments_.push_back({target, &value, leaf});
        all_.insert(id);
        if (value.kind == ExprKind::name && value.meaning == Meaning::variable) copies_.insert(id);
        if (effects.is_unobservable() && !effects.touches_memory) pure_.insert(id);
        assigning_[target].insert(id);
        (reads | VariableSet{target}).for_each([&](VariableId cell) {
            involving_[cell].insert(id);
        });
    }
}

AssignmentSet Assignments::made_by(const Node& node, const AssignmentSet& among) const {
    const AssignmentId id = at(node.id());
    return id != no_id && among.contains(id) ? AssignmentSet{id} : AssignmentSet{};
}

AssignmentSet Assignments::assigning(const VariableSet& variables,
                                     const AssignmentSet& among) const {
    return look_up(assigning_, variables, among);
}

AssignmentSet Assignments::involving(const VariableSet& cells, const AssignmentSet& among) const {
    return look_up(involving_, cells, among);
}

AssignmentSet Assignments::look_up(const Index& index, const VariableSet& keys,
                                   const AssignmentSet& among) {
    AssignmentSet found;
    if (among.empty()) return found;
    keys.for_each([&](VariableId key) {
        if (const auto entry = index.find(key); entry != index.end())
            found |= among & entry->second;
    });
    return found;
}

}  // namespace tipls
