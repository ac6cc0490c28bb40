/// NodeEquations with a round beside each node, as in a round-robin iteration that forgets nothing.
///
/// An edge between two knots brings its source's value of the same round, unless it is a long edge
/// back: that brings the value of the round before. So no (knot, round) depends on itself, and the
/// equations have one solution, whatever values a solver starts from. The idea is that of
/// differential dataflow. A function without a large cycle has just round 0.

#pragma once

#include <algorithm>

#include "analysis/dataflow/framework/flow_order.hpp"
#include "analysis/dataflow/framework/node_equations.hpp"
#include "analysis/solver/histories.hpp"

namespace tipls {

/// How many values a long edge carries before it gives up, and carries the top.
constexpr Round max_values_carried = 50;

template <Lattice Value>
struct RoundEquations {
    const FlowOrder& order;
    const NodeEquations<Value>& equations;
    const Histories<NodeId, Value>& inputs;

    /// The value that an edge from another knot brings to the node `to`.
    Value incoming(Edge edge, NodeId to, Round round) const {
        if (!leads_back(edge.from, to)) return sent(edge, round);
        if constexpr (HasWidening<Value>) {
            return widened_and_narrowed(edge, round);
        } else {
            if (round == 0) return entering(edge, to);
            const Value value = sent(edge, round - 1);
            return has_grown_too_often(edge, round) ? join(equations.top(), value) : value;
        }
    }

    /// The first round after this one in which incoming() may differ, or `never`.
    Round next_change(Edge edge, NodeId to, Round round) const {
        if (!leads_back(edge.from, to)) return inputs.next_change(edge.from, round);
        const Round change = round == 0 ? 0 : inputs.next_change(edge.from, round - 1);
        const Round next = change == never ? never : change + 1;
        return HasWidening<Value> && round < first_narrowing ? std::min(next, first_narrowing)
                                                             : next;
    }

    /// Calls `visit(reader, round)` for what reads the node's value of this round, in other knots.
    void for_each_reader(NodeId node, Round round, auto&& visit) const {
        order.for_each_reader(node, [&](NodeId reader) {
            if (order.knot_around(reader) == order.knot_around(node)) return;
            visit(reader, leads_back(node, reader) ? round + 1 : round);
            if (round > 0 || !order.function().cycles().has_large()) return;
            // These read it through entering().
            order.for_each_reader(reader, [&](NodeId further) {
                if (leads_back(reader, further) && is_earlier(node, further)) visit(further, 0);
            });
        });
    }

private:
    /// Widening takes the rounds before this one, and narrowing those from it on.
    static constexpr Round first_narrowing = 1U << 30;

    /// Whether a node lies in an earlier knot than the other.
    bool is_earlier(NodeId node, NodeId other) const {
        return order.position(node) < order.position(order.knot_around(other).first);
    }
    bool leads_back(NodeId from, NodeId to) const { return is_earlier(to, from); }

    Value sent(Edge edge, Round round) const {
        return equations.across(edge, inputs.at(edge.from, round));
    }

    /// Round 0 has no round before it, but it can pass on what is known already. A backward
    /// analysis meets a loop's test last, and would otherwise cross the body once for nothing.
    Value entering(Edge edge, NodeId to) const {
        Value known;
        order.for_each_edge_into(edge.from, [&](Edge earlier) {
            if (is_earlier(earlier.from, to)) known = join(known, sent(earlier, 0));
        });
        return equations.across(edge, known);
    }

    bool has_grown_too_often(Edge edge, Round now) const {
        Round count = 0;
        for (Round round = 0; round < now; round = inputs.next_change(edge.from, round)) ++count;
        return count > max_values_carried;
    }

    /// Every cycle through several knots has a long edge, so this is where to widen.
    Value widened_and_narrowed(Edge edge, Round now) const {
        Value value;
        Round count = 0;
        for (Round round = 0; round < std::min(now, first_narrowing);
             round = inputs.next_change(edge.from, round)) {
            if (++count > max_values_carried) return equations.top();
            value = value.widened(join(value, sent(edge, round)));
        }
        if (now < first_narrowing) return value;
        count = 0;
        for (Round round = first_narrowing - 1; round < now && ++count <= max_values_carried;
             round = inputs.next_change(edge.from, round)) {
            value = value.narrowed(sent(edge, round));
        }
        return value;
    }
};

}  // namespace tipls
