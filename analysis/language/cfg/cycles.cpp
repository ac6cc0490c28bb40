#include "analysis/language/cfg/cycles.hpp"

#include <algorithm>
#include <utility>

#include "analysis/base/growth.hpp"

namespace tipls {

Stretch Cycles::around(NodeId node) const {
    const auto cycle = std::ranges::partition_point(
        large_, [&](const Stretch& other) { return graph_.precedes(other.last, node); });
    return cycle == large_.end() || graph_.precedes(node, cycle->first) ? knots_[node] : *cycle;
}

void Cycles::update(Stretch edited, std::vector<NodeId>& changed) {
    grow(knots_, graph_.limit());
    const std::vector<NodeId> nodes = knots_near(edited);
    const auto position = [&](NodeId node) { return graph_.position(node); };

    // Going backwards, the knot that ends at `last` is open until we get to `first`.
    std::size_t last = nodes.size() - 1;
    std::size_t first = last;
    for (std::size_t index = nodes.size(); index-- > 0;) {
        bool jumps_far = false;
        for (const NodeId target : graph_.successors(nodes[index])) {
            if (!graph_.precedes(target, nodes[index])) continue;
            const std::size_t back =
                std::ranges::lower_bound(nodes, position(target), {}, position) - nodes.begin();
            const bool is_short = nodes[back] == target && index - back <= small_size;
            if (is_short) first = std::min(first, back);
            jumps_far |= !is_short;
        }
        far_jumpers_.set(nodes[index], jumps_far);
        if (index > first) continue;

        const Stretch knot{nodes[first], nodes[last]};
        for (std::size_t member = first; member <= last; ++member) {
            if (std::exchange(knots_[nodes[member]], knot) != knot)
                changed.push_back(nodes[member]);
        }
        first = last = index - 1;
    }
    find_large_cycles();
}

/// All nodes that a short edge can tie to an edited one, with the rest of their old knots.
std::vector<NodeId> Cycles::knots_near(Stretch edited) const {
    const auto widen = [&](NodeId end, NodeId (Graph::*step)(NodeId) const) {
        for (std::uint32_t count = 0;; ++count) {
            const NodeId further = (graph_.*step)(end);
            if (further == no_id || (count >= small_size && knots_[further] != knots_[end]))
                return end;
            end = further;
        }
    };
    const NodeId last = widen(edited.last, &Graph::next);
    std::vector<NodeId> nodes{widen(edited.first, &Graph::previous)};
    while (nodes.back() != last) nodes.push_back(graph_.next(nodes.back()));
    return nodes;
}

void Cycles::find_large_cycles() {
    std::vector<Stretch> passed;
    for (const NodeId source : far_jumpers_.elements()) {
        if (!graph_.contains(source)) far_jumpers_.erase(source);
        for (const NodeId target : graph_.successors(source)) {
            if (graph_.precedes(target, source))
                passed.push_back({knots_[target].first, knots_[source].last});
        }
    }
    std::ranges::sort(passed, {}, [&](const Stretch& each) { return graph_.position(each.first); });
    large_.clear();
    for (const Stretch& stretch : passed) {
        if (large_.empty() || graph_.precedes(large_.back().last, stretch.first)) {
            large_.push_back(stretch);
        } else if (graph_.precedes(large_.back().last, stretch.last)) {
            large_.back().last = stretch.last;
        }
    }
}

}  // namespace tipls
