#pragma once

#include <functional>
#include <set>
#include <utility>
#include <vector>

#include "analysis/dataflow/framework/solution.hpp"
#include "analysis/language/cfg/cycles.hpp"

namespace tipls {

/// Brings the complete solution of a backward analysis up to date after edits, and adds to
/// `affected` each node whose value before or after may differ.
///
/// Inside a cycle, the old values are not a safe starting point: when the last real use of a
/// variable is deleted, its liveness would keep itself alive around the loop. So a change that
/// reaches a cycle sets all of it back to the bottom. Elsewhere a change spreads only while values
/// come out different.
template <Analysis A>
void repair(Solution<A>& solution, const Changes& changes, const Cycles& cycles,
            std::vector<NodeId>& affected) {
    static_assert(A::direction == Direction::backward);
    const Graph& graph = solution.flow().graph();
    auto& solver = solution.solver();

    // Nodes are taken in reverse source order, so each waits for all that can still change it.
    std::set<std::pair<Offset, NodeId>, std::greater<>> queue;
    changes.removed.for_each([&](NodeId node) { solver.forget(node); });
    changes.altered.for_each([&](NodeId node) {
        queue.emplace(graph.rank(node), node);
        affected.push_back(node);
    });

    std::vector<typename A::Domain> old_values;
    std::vector<NodeId> readers;
    while (!queue.empty()) {
        const std::vector<NodeId> cycle = cycles.around(queue.begin()->second);
        old_values.clear();
        readers.clear();
        for (const NodeId node : cycle) old_values.push_back(solver.forget(node));
        for (std::size_t index = cycle.size(); index-- > 0;) {
            if (solver.value_of(cycle[index]) == old_values[index]) continue;
            affected.push_back(cycle[index]);
            graph.for_each_edge_into(cycle[index],
                                     [&](Edge edge) { readers.push_back(edge.from); });
        }
        for (const NodeId reader : readers) queue.emplace(graph.rank(reader), reader);
        for (const NodeId node : cycle) queue.erase({graph.rank(node), node});
        affected.insert(affected.end(), readers.begin(), readers.end());
    }
}

}  // namespace tipls
