#pragma once

#include <algorithm>

#include "analysis/dataflow/analyses/reaching_definitions.hpp"

namespace tipls {

/// The use-def chain of a read: the definitions of `variable` that the reader may see.
/// Blind spot: a store or call that may write the variable hides no earlier definition.
inline DefinitionSet definitions_seen_by(Facts& facts, NodeId reader, VariableId variable) {
    const Definitions& definitions = facts.get<Definitions>();
    DefinitionSet reaching = facts.of<ReachingDefinitions>().before(reader);
    // In `f(&x) + x`, the read may see what its own statement wrote.
    if (facts.flow().effects(reader).written_by_calls.contains(variable)) {
        reaching |= definitions.made_by(reader);
    }
    return reaching & definitions.of(variable);
}

/// The def-use chains: for each definition, the nodes that may read its value, in source order.
inline std::unordered_map<DefinitionId, std::vector<NodeId>> def_use_chains(Facts& facts) {
    std::unordered_map<DefinitionId, std::vector<NodeId>> uses;
    for (const NodeId reader : facts.function().nodes_in_order()) {
        check_cancelled();
        (facts.flow().effects(reader).reads & facts.flow().variables())
            .for_each([&](VariableId variable) {
                definitions_seen_by(facts, reader, variable).for_each([&](DefinitionId id) {
                    uses[id].push_back(reader);
                });
            });
    }
    return uses;
}

/// The nodes of definitions_seen_by(), in source order, found by a walk back from the reader. For
/// a single question that takes linear time, whereas reaching definitions may take quadratic time.
inline std::vector<NodeId> search_definitions(VariableId variable, const Node& reader) {
    const Graph& graph = reader.flow().graph();
    NodeSet writers;
    if (reader.effects().written_by_calls.contains(variable)) writers.insert(reader.id());
    std::vector<bool> is_seen(graph.limit());
    for (std::vector<NodeId> pending{reader.id()}; !pending.empty();) {
        check_cancelled();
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
