#pragma once

#include <vector>

#include "analysis/base/cancellation.hpp"
#include "analysis/language/cfg/graph.hpp"

namespace tipls::ide {

/// Visits the leaves that control can reach from `start`, the nearer first, until `is_done`
/// returns true for one.
template <class IsDone>
void search_ahead(const Graph& graph, NodeId start, IsDone&& is_done) {
    std::vector<NodeId> queue{start};
    std::vector<bool> seen(graph.limit());
    seen[start] = true;
    for (std::size_t next = 0; next < queue.size(); ++next) {
        check_cancelled();
        const Statement* leaf = graph.leaf(queue[next]);
        if (leaf != nullptr && is_done(*leaf)) return;
        for (const NodeId successor : graph.successors(queue[next])) {
            if (!seen[successor]) queue.push_back(successor);
            seen[successor] = true;
        }
    }
}

}  // namespace tipls::ide
