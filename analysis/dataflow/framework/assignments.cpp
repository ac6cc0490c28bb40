#include "analysis/dataflow/framework/assignments.hpp"

#include <algorithm>

#include "analysis/language/cfg/function.hpp"

namespace tipls {

void Assignments::update(NodeId node) {
    at_node_.resize(flow_.graph().limit(), no_id);
    const AssignmentId old = at_node_[node];
    const AssignmentId id = at_node_[node] = number(flow_.node(node));
    if (old != no_id) occurrences_[old].first = no_id;
    if (id == old) return;
    if (old != no_id) std::erase(occurrences_[old].nodes, node);
    if (id == no_id) return;
    occurrences_[id].nodes.push_back(node);
    occurrences_[id].first = no_id;
}

AssignmentId Assignments::number(const Node& node) {
    if (node.assigned_value() == nullptr) return no_id;
    const Effects& effects = node.effects();
    const VariableId target = effects.overwrites;
    const Expr& value = without_parentheses(*node.assigned_value());
    if (value.kind != ExprKind::name && value.id == no_id && !is_literal(value)) return no_id;
    if (has_only_copies_ && value.meaning != Meaning::variable) return no_id;
    const VariableSet reads = value.id != no_id ? flow_.reads_of(value.id) : effects.reads;
    if (reads.contains(target)) return no_id;

    const Key key{target,         value.kind, value.meaning,
                  value.variable, value.id,   is_literal(value) ? literal_value(value) : 0};
    const auto [place, is_new] = ids_.try_emplace(key, static_cast<AssignmentId>(ids_.size()));
    const AssignmentId id = place->second;
    pure_.set(id, effects.is_unobservable() && !effects.touches_memory);
    if (!is_new) return id;
    occurrences_.emplace_back();
    all_.insert(id);
    if (value.meaning == Meaning::variable) copies_.insert(id);
    assigning_[target].insert(id);
    (reads | VariableSet{target}).for_each([&](VariableId cell) { involving_[cell].insert(id); });
    return id;
}

Assignment Assignments::operator[](AssignmentId id) const {
    NodeId& first = occurrences_[id].first;
    if (first == no_id) {
        first = std::ranges::min(occurrences_[id].nodes, {},
                                 [&](NodeId node) { return flow_.graph().position(node); });
    }
    const Node node = flow_.node(first);
    return {node.effects().overwrites, &without_parentheses(*node.assigned_value())};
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

AssignmentSet Assignments::look_up(const ByVariable& index, const VariableSet& keys,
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
