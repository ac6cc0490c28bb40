#pragma once

#include <vector>

#include "analysis/cfg/cycles.hpp"
#include "analysis/dataflow/point_equations.hpp"
#include "analysis/dataflow/solution.hpp"

namespace tipls {

/// Solves one outermost loop after the other, first widening and then narrowing, so that each
/// starts from the sharpest values. `system` is `equations`, or something that watches them.
template <HasWidening Domain, class System>
void widen_and_narrow(PointEquations<Domain>& equations, RecursiveSolver<System>& solver) {
    const Function& function = equations.flow().function();
    const Cycles cycles(function);
    std::vector<bool> is_solved(function.graph().limit());
    for (const Statement* leaf : function.leaves()) {
        if (is_solved[leaf->node]) continue;
        const std::vector<NodeId> cycle = cycles.around(leaf->node);
        for (const NodeId node : cycle) {
            solver.solve(node);
            is_solved[node] = true;
        }
        if (cycle.size() == 1) continue;
        equations.set_narrowing(true);
        for (const NodeId node : cycle) solver.reopen(node);
        for (const NodeId node : cycle) solver.solve(node);
        equations.set_narrowing(false);
    }
}

template <class A>
concept WideningAnalysis = Analysis<A> && HasWidening<typename A::Domain>;

/// What widening finds depends on the order of the questions. So this Solution does not wait for
/// them, and solves the whole function at once.
template <WideningAnalysis A>
class Solution<A> {
public:
    using Domain = typename A::Domain;

    Solution(const Flow& flow, A analysis) : analysis_(analysis), equations_(flow, analysis) {
        widen_and_narrow(equations_, solver_);
    }
    Solution(const Solution&) = delete;
    Solution& operator=(const Solution&) = delete;

    Domain before(NodeId node) { return solver_.solve(node); }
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
