#include "analysis/language/cfg/graph.hpp"

#include <limits>
#include <utility>

namespace tipls {

void Graph::add(std::span<const Statement* const> leaves, NodeId next) {
    const NodeId before = previous(next);
    for (const Statement* leaf : leaves) {
        leaf->node = nodes_.add({.leaf = leaf, .previous = previous(next), .next = next});
        nodes_[previous(next)].next = leaf->node;
        nodes_[next].previous = leaf->node;
    }
    if (!spread_positions(before, next, leaves.size()))
        spread_positions(entry_node, exit_node, size() - 2);
}

void Graph::remove(NodeId node) {
    nodes_[previous(node)].next = next(node);
    nodes_[next(node)].previous = previous(node);
    nodes_.release(node);
}

/// Gives the nodes between two others evenly spaced positions. Returns false if there is no room.
bool Graph::spread_positions(NodeId first, NodeId last, std::size_t count_between) {
    const std::uint64_t step = (position(last) - position(first)) / (count_between + 1);
    for (NodeId node = next(first); node != last; node = next(node)) {
        nodes_[node].position = position(previous(node)) + step;
    }
    return step > 0;
}

Successors Graph::set_successors(NodeId node, Successors successors) {
    for (const EdgeId index : {0, 1}) {
        const NodeId old = nodes_[node].successors[index];
        if (old == successors[index]) continue;
        if (old != no_id) unlink(2 * node + index, old);
        if (successors[index] != no_id) link(2 * node + index, successors[index]);
    }
    return std::exchange(nodes_[node].successors, successors);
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
