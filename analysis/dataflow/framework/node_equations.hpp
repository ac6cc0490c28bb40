#pragma once

#include <functional>
#include <utility>

#include "analysis/dataflow/framework/analysis.hpp"

namespace tipls {

/// What a value becomes by crossing an edge.
template <Analysis A, class Value = typename A::Domain>
Value along(const A& analysis, const Flow& flow, Edge edge, Value value) {
    if constexpr (HasAssume<A>) {
        if (flow.graph().successors(edge.from).size() == 2) {
            return analysis.assume(flow.node(edge.from), edge.when_true, std::move(value));
        }
    }
    return value;
}

/// The equations of an analysis. There is one unknown for each node, which stands for the value
/// that goes into the node's transfer function:
///
///     in(start) = boundary
///     in(n)     = ⊔ { across(m → n, in(m)) | the analysis goes from m to n }
///
/// The type depends on the lattice alone, so a solver is compiled once for all analyses on it.
template <Lattice Value>
struct NodeEquations {
    /// Both arguments must outlive the equations.
    template <Analysis A>
    NodeEquations(const Flow& flow, const A& analysis)
        : boundary([&] { return analysis.boundary(); }),
          across([&](Edge edge, const Value& input) {
              return along(analysis, flow, edge, analysis.transfer(flow.node(edge.from), input));
          }),
          top([&]() -> Value {
              if constexpr (LatticeWithTop<Value>) return Value::top();
              if constexpr (HasTop<A>) return analysis.top(flow);
              return {};
          }) {}

    std::function<Value()> boundary;
    /// Applies the transfer function of the node that the edge comes from, and then the edge's own.
    std::function<Value(Edge, const Value&)> across;
    /// A value that claims nothing, and so holds for every run. An analysis that has none gives the
    /// bottom, and is solved exactly however long that takes.
    std::function<Value()> top;
};

}  // namespace tipls
