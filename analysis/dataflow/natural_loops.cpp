#include "analysis/dataflow/natural_loops.hpp"

#include <utility>

#include "analysis/dataflow/dominators.hpp"

namespace tipls {

NaturalLoops::NaturalLoops(Facts& facts) {
    const Graph& graph = facts.flow().graph();
    Solution<Dominators>& dominators = facts.of<Dominators>();
    dominators.solve_all();
    for (const Statement* leaf : facts.function().leaves()) {
        NaturalLoop loop{.head = leaf->node};
        graph.for_each_edge_into(loop.head, [&](Edge edge) {
            const bool is_known = !loop.latches.empty() && loop.latches.back() == edge.from;
            if (!is_known && dominators.after(edge.from).contains(loop.head)) {
                loop.latches.push_back(edge.from);
            }
        });
        if (loop.latches.empty()) continue;

        loop.nodes = {loop.head};
        for (std::vector<NodeId> pending = loop.latches; !pending.empty();) {
            give_way();
            const NodeId node = pending.back();
            pending.pop_back();
            if (loop.nodes.contains(node) || !dominators.after(node).has_path()) continue;
            loop.nodes.insert(node);
            graph.for_each_edge_into(node, [&](Edge edge) { pending.push_back(edge.from); });
        }
        loops.push_back(std::move(loop));
    }
}

}  // namespace tipls
