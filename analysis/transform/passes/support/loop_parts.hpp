/// The parts of loops of all four kinds.

#pragma once

#include <functional>

#include "analysis/dataflow/framework/facts.hpp"

namespace tipls {

/// The test of a branch or loop. Null for a for-each loop, `for (;;)` and all other statements.
const Statement* test_of(const Statement& statement);
/// The part of a `for` that runs once before the first round, or null.
const Statement* set_up_of(const Statement& loop);
/// By its form alone.
bool may_run_zero_times(const Statement& loop);
/// From its keyword to the end of its last part before the body.
Range head_range_of(const Statement& loop);

/// Visits the leaves that may run in a round, in source order.
void for_each_leaf_in_round(const Statement& loop,
                            const std::function<void(const Statement&)>& visit);

struct SureLeaf {
    const Statement& leaf;
    /// Of the set-up, and of all that the round has done after its test.
    const Effects& before;
    /// It does not run if the loop's first test fails.
    bool needs_entry;
};

/// Visits the leaves that run in every round, unless it traps or hangs, in the order of running.
/// The loop must have no labels.
void for_each_sure_leaf(Facts& facts, const Statement& loop,
                        const std::function<void(const SureLeaf&)>& visit);

/// The join of the values on the edges that lead to the first test of a `while` or `for`.
template <Analysis A>
typename A::Domain value_on_entry(Facts& facts, const Statement& loop) {
    Solution<A>& solution = facts.of<A>();
    if (const Statement* set_up = set_up_of(loop)) return solution.after(set_up->node);
    const NodeEquations<A> equations{facts.flow(), solution.analysis()};
    const Graph& graph = facts.flow().graph();
    typename A::Domain value;
    graph.for_each_edge_into(loop.child(0).node, [&](Edge edge) {
        const Statement* from = graph.leaf(edge.from);
        // A `goto` from inside to the loop's own label enters it anew.
        const bool ends_a_round = from != nullptr && from->kind != StatementKind::jump &&
                                  loop.range().contains(from->range());
        if (ends_a_round) return;
        value = join(value, equations.along(edge, solution.after(edge.from)));
    });
    return value;
}

}  // namespace tipls
