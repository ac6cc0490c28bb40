#pragma once

#include <vector>

#include "analysis/dataflow/framework/point_equations.hpp"
#include "analysis/dataflow/framework/solution.hpp"
#include "analysis/language/cfg/cycles.hpp"

namespace tipls {

/// Finds a solution for some unknowns by widening, and then improves it by narrowing.
void widen_and_narrow(const std::vector<NodeId>& unknowns, auto& system, auto& solver) {
    for (const NodeId node : unknowns) solver.value_of(node);
    if (unknowns.size() <= 1) return;
    system.set_narrowing(true);
    for (const NodeId node : unknowns) solver.reopen(node);
    for (const NodeId node : unknowns) solver.value_of(node);
    system.set_narrowing(false);
}

/// Widens and narrows one outermost loop after the other, so that each starts from narrowed values.
void widen_and_narrow(const Function& function, auto& system, auto& solver) {
    const Cycles cycles(function);
    std::vector<bool> is_solved(function.graph().limit());
    for (const Statement* leaf : function.leaves()) {
        if (is_solved[leaf->node]) continue;
        const std::vector<NodeId> cycle = cycles.around(leaf->node);
        widen_and_narrow(cycle, system, solver);
        for (const NodeId node : cycle) is_solved[node] = true;
    }
}

template <class A>
concept WideningAnalysis = Analysis<A> && HasWidening<typename A::Domain>;

/// The result of widening depends on the order in which unknowns are solved. So this Solution is
/// not demand-driven: it solves the whole function at once, in a fixed order.
template <WideningAnalysis A>
class Solution<A> {
public:
    using Domain = typename A::Domain;

    Solution(const Flow& flow, A analysis) : analysis_(analysis), equations_(flow, analysis) {
        widen_and_narrow(flow.function(), equations_, solver_);
    }
    Solution(const Solution&) = delete;
    Solution& operator=(const Solution&) = delete;

    Domain before(NodeId node) { return solver_.value_of(node); }
    Domain after(NodeId node) { return equations_.transfer(node, before(node)); }

    const Flow& flow() const { return equations_.flow(); }
    const A& analysis() const { return analysis_; }
    std::size_t evaluations() const { return solver_.evaluations(); }

private:
    A analysis_;
    PointEquations<Domain> equations_;
    RecursiveSolver<PointEquations<Domain>> solver_{equations_};
};

}  // namespace tipls
