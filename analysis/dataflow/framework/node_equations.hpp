#pragma once

#include "analysis/dataflow/framework/analysis.hpp"
#include "analysis/solver/balanced_join.hpp"

namespace tipls {

/// The EquationSystem of an analysis. Its unknowns are the nodes, each standing for the value that
/// comes out of the node's transfer function:
///
///     out(n) ⊒ transfer(n, in(n)),  in(n) = ⊔ { out(m) | the analysis goes from m to n }
template <Analysis A>
struct NodeEquations {
    using Unknown = NodeId;
    using Value = typename A::Domain;
    static constexpr bool is_forward = A::direction == Direction::forward;

    const Flow& flow;
    A analysis;

    Value evaluate(NodeId node, auto&& get) const {
        return analysis.transfer(flow.node(node), input_of(node, get));
    }

    Value input_of(NodeId node, auto&& get) const {
        if (node == (is_forward ? entry_node : exit_node)) return analysis.boundary();
        BalancedJoin<Value> input;
        if constexpr (is_forward) {
            flow.graph().for_each_edge_into(
                node, [&](Edge edge) { input.add(along(edge, get(edge.from))); });
        } else {
            for (const NodeId next : flow.graph().successors(node)) input.add(get(next));
        }
        return input.take();
    }

    /// What a value becomes by crossing an edge.
    Value along(Edge edge, Value value) const {
        if constexpr (HasAssume<A>) {
            if (flow.graph().successors(edge.from).size() == 2) {
                return analysis.assume(flow.node(edge.from), edge.when_true, std::move(value));
            }
        }
        return value;
    }
};

}  // namespace tipls
