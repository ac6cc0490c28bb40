#include "analysis/dataflow/def_use.hpp"

#include <algorithm>

#include "analysis/dataflow/reaching.hpp"

namespace tipls {

std::vector<NodeId> DefUse::definitions_of(VariableId variable, NodeId reader) {
    const Definitions& definitions = facts_.get<Definitions>();
    IdSet reaching = facts_.of<Reaching>().before(reader);

    // In `f(&x) + x`, the read may see what its own statement wrote.
    if (facts_.flow().effects(reader).writes_meanwhile.contains(variable)) {
        reaching |= definitions.made_by(reader);
    }

    std::vector<NodeId> writers;
    (reaching & definitions.of(variable)).for_each([&](DefinitionId id) {
        writers.push_back(definitions[id].node);
    });
    return writers;
}

const std::vector<NodeId>& DefUse::uses_of(VariableId variable, NodeId writer) {
    if (!uses_) uses_ = all_uses();
    return (*uses_)[{variable, writer}];
}

DefUse::Uses DefUse::all_uses() {
    Uses uses;
    const auto add_reads_of = [&](NodeId reader) {
        give_way();
        const IdSet& variables = facts_.function().scope().variables();
        (facts_.flow().effects(reader).reads & variables).for_each([&](VariableId variable) {
            for (const NodeId writer : definitions_of(variable, reader)) {
                uses[{variable, writer}].push_back(reader);
            }
        });
    };
    for (const Statement* leaf : facts_.function().leaves()) add_reads_of(leaf->node);
    add_reads_of(exit_node);
    return uses;
}

std::vector<NodeId> search_definitions(VariableId variable, const Node& reader) {
    const Graph& graph = reader.flow().graph();
    IdSet writers;
    if (reader.effects().writes_meanwhile.contains(variable)) writers.insert(reader.id());
    std::vector<bool> is_seen(graph.limit());
    for (std::vector<NodeId> pending{reader.id()}; !pending.empty();) {
        give_way();
        const NodeId node = pending.back();
        pending.pop_back();
        graph.for_each_edge_into(node, [&](Edge edge) {
            if (is_seen[edge.from]) return;
            is_seen[edge.from] = true;
            const Effects& effects = reader.flow().effects(edge.from);
            if (edge.from == entry_node || effects.writes.contains(variable))
                writers.insert(edge.from);
            if (effects.overwrites != variable) pending.push_back(edge.from);
        });
    }
    std::vector<NodeId> in_order = writers.elements();
    std::ranges::sort(in_order, [&](NodeId a, NodeId b) { return graph.precedes(a, b); });
    return in_order;
}

}  // namespace tipls
