/// The parts of loops of all four kinds.

#pragma once

#include <functional>

#include "analysis/dataflow/framework/facts.hpp"
#include "analysis/language/syntax/views.hpp"

namespace tipls {

/// The test of a branch or loop. Null for a for-each loop, `for (;;)` and all other statements.
const Statement* test_of(const Statement& statement);
/// The part of a `for` that runs once before the first iteration, or null.
const Statement* init_of(const Statement& loop);
/// Whether the body may never run, judging by the loop's form alone and not by values.
bool may_run_zero_times(const Statement& loop);
/// The range from the loop's keyword to the end of its last part before the body.
Range head_range_of(const Statement& loop);

/// Visits the leaves that may run in an iteration, in source order.
void for_each_leaf_in_iteration(const Statement& loop,
                                const std::function<void(const Statement&)>& visit);

struct MustExecuteLeaf {
    const Statement& leaf;
    /// The effects of the loop's init, and of all that the iteration has done since its test.
    const Effects& before;
    /// The leaf does not run if the loop's first test fails.
    bool needs_entry;
};

/// Visits the leaves that run in every iteration, unless the iteration traps or hangs, in execution
/// order. The loop must have no labels.
void for_each_must_execute_leaf(Facts& facts, const Statement& loop,
                                const std::function<void(const MustExecuteLeaf&)>& visit);

/// The join of the values on the edges that lead to the first test of a `while` or `for`.
template <Analysis A>
typename A::Domain value_on_entry(Facts& facts, const Statement& loop) {
    Solution<A>& solution = facts.of<A>();
    if (const Statement* init = init_of(loop)) return solution.after(init->node);
    const Graph& graph = facts.flow().graph();
    typename A::Domain value;
    graph.for_each_edge_into(ast::Loop(loop).test().node, [&](Edge edge) {
        const Statement* from = graph.leaf(edge.from);
        // A `goto` from inside to the loop's own label enters it anew.
        const bool is_back_edge =
            from != nullptr && !ast::Goto::matches(*from) && loop.range().contains(from->range());
        if (is_back_edge) return;
        value =
            join(value, along(solution.analysis(), facts.flow(), edge, solution.after(edge.from)));
    });
    return value;
}

}  // namespace tipls
