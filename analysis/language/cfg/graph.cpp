#include "analysis/language/cfg/graph.hpp"

#include <limits>
#include <utility>

namespace tipls {

bool Graph::set_successors(NodeId node, Successors successors) {
    for (const EdgeId index : {0, 1}) {
        const NodeId old = nodes_[node].successors[index];
        if (old == successors[index]) continue;
        if (old != no_id) unlink(2 * node + index, old);
        if (successors[index] != no_id) link(2 * node + index, successors[index]);
    }
    return std::exchange(nodes_[node].successors, successors) != successors;
}

bool Graph::precedes(NodeId node, NodeId other) const {
    if (leaf(node) == nullptr || leaf(other) == nullptr) return rank(node) < rank(other);
    return tipls::precedes(*leaf(node), *leaf(other));
}

Offset Graph::rank(NodeId node) const {
    if (node == entry_node) return 0;
    return node == exit_node ? std::numeric_limits<Offset>::max() : leaf(node)->span.begin() + 1;
}

void Graph::link(EdgeId edge, NodeId target) {
    EdgeId* place = &nodes_[target].first_in;
    while (*place != no_id &&
           (precedes(source_of(*place), source_of(edge)) || *place == (edge & ~1U))) {
        place = &next_in(*place);
    }
    next_in(edge) = *place;
    *place = edge;
}

void Graph::unlink(EdgeId edge, NodeId target) {
    EdgeId* place = &nodes_[target].first_in;
    while (*place != edge) place = &next_in(*place);
    *place = next_in(edge);
}

}  // namespace tipls
