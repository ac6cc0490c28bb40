#pragma once

#include "analysis/dataflow/analyses/dominators.hpp"
#include "analysis/dataflow/framework/facts.hpp"

namespace tipls {

/// A back edge leads to a node that dominates its source. That node is the head of a natural loop,
/// which holds all nodes that can reach such an edge without passing the head.
struct NaturalLoop {
    NodeId head;
    std::vector<NodeId> latches;  ///< The sources of the back edges, in source order.
    NodeSet nodes;                ///< The head is one of them.
};

/// The loops are in the source order of their heads.
/// Blind spot: a cycle that `goto` enters at two places has no head, and so is no natural loop.
inline std::vector<NaturalLoop> natural_loops_of(Facts& facts) {
    const Graph& graph = facts.flow().graph();
    Solution<Dominators>& dominators = facts.of<Dominators>();
    std::vector<NaturalLoop> loops;
    for (const Statement* leaf : facts.function().leaves()) {
        NaturalLoop loop{.head = leaf->node, .nodes = {leaf->node}};
        graph.for_each_edge_into(loop.head, [&](Edge edge) {
            const bool is_known = !loop.latches.empty() && loop.latches.back() == edge.from;
            if (!is_known && dominators.after(edge.from).contains(loop.head)) {
                loop.latches.push_back(edge.from);
            }
        });
        for (std::vector<NodeId> pending = loop.latches; !pending.empty();) {
            check_cancelled();
            const NodeId node = pending.back();
            pending.pop_back();
            if (loop.nodes.contains(node) || !dominators.after(node).has_path()) continue;
            loop.nodes.insert(node);
            graph.for_each_edge_into(node, [&](Edge edge) { pending.push_back(edge.from); });
        }
        if (!loop.latches.empty()) loops.push_back(std::move(loop));
    }
    return loops;
}

}  // namespace tipls
