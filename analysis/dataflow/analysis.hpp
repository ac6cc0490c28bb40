#pragma once

#include <concepts>
#include <utility>

#include "analysis/cfg/flow.hpp"
#include "analysis/solver/balanced_join.hpp"
#include "analysis/solver/lattice.hpp"

namespace tipls {

enum class Direction : bool { forward, backward };

/// An analysis is a lattice, a direction, the value at the entry (forward) or the exit (backward),
/// and a transfer function. It knows nothing of solvers or edits.
///
/// A forward analysis may add `Domain assume(const Node& test, bool outcome, Domain)`, to learn
/// from the way a test went. One on a MaySet may add `Domain top(const Flow&)`, the set of
/// everything, for BoundedEquations.
template <class A>
concept Analysis = Lattice<typename A::Domain> &&
    requires(const A& analysis, const Node& node, typename A::Domain value) {
    { A::direction } -> std::convertible_to<Direction>;
    { analysis.boundary() } -> std::same_as<typename A::Domain>;
    { analysis.transfer(node, value) } -> std::same_as<typename A::Domain>;
};

/// The EquationSystem of an analysis. Its unknowns are the nodes, each standing for the value that
/// comes out of the node's transfer function:
///
///     out(n) ⊒ transfer(n, in(n)),  in(n) = ⊔ { out(m) | the analysis goes from m to n }
template <Analysis A>
struct Equations {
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

    Value along(Edge edge, Value value) const {
        const Node from = flow.node(edge.from);
        if constexpr (requires { analysis.assume(from, true, value); }) {
            if (flow.graph().successors(edge.from).size() == 2) {
                return analysis.assume(from, edge.when_true, std::move(value));
            }
        }
        return value;
    }
};

}  // namespace tipls
