#include <doctest/doctest.h>

#include <algorithm>

#include "analysis/dataflow/analyses/liveness.hpp"
#include "analysis/dataflow/analyses/true_liveness.hpp"
#include "analysis/dataflow/analyses/very_busy_expressions.hpp"
#include "analysis/dataflow/framework/facts.hpp"
#include "analysis/language/cfg/program.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/random.hpp"
#include "tests/support/small_size.hpp"

namespace tipls::testing {
namespace {

/// The value before each node. It shares nothing with the solvers but the transfer functions.
template <Analysis A>
std::vector<typename A::Domain> iterate_round_robin(const Flow& flow, const A& analysis) {
    const Graph& graph = flow.graph();
    std::vector<typename A::Domain> before(graph.limit());
    for (bool changed = true; changed;) {
        changed = false;
        for (std::uint32_t number = graph.limit(); number-- > 0;) {
            const NodeId node{number};
            auto after = node == exit_node ? analysis.boundary() : typename A::Domain{};
            for (const NodeId next : graph.successors(node)) after = join(after, before[next]);
            const auto value = analysis.transfer(flow.node(node), after);
            changed = changed || value != before[node];
            before[node] = value;
        }
    }
    return before;
}

/// The solver works on demand, so the order of the questions is random too.
template <Analysis A>
bool solver_agrees_with_round_robin(const Flow& flow, Random& random) {
    Facts facts(flow);
    const auto expected = iterate_round_robin(flow, facts.of<A>().analysis());
    std::vector<NodeId> nodes;
    for (std::uint32_t number = 0; number < expected.size(); ++number) {
        const NodeId node{number};
        nodes.insert(nodes.begin() + random.below(node + 1), node);
    }
    return std::ranges::all_of(
        nodes, [&](NodeId node) { return facts.of<A>().before(node) == expected[node]; });
}

TEST_CASE("on 1,000 programs the solution, by knots or in rounds, equals a round-robin iteration") {
    for (const std::uint64_t seed : seeds(1000)) {
        const Sample sample = random_program(seed);
        INFO(sample.name, "\n", sample.text);
        const LoweredSmallSize sizes(seed % 2 == 0 ? small_size : 1 + seed / 2 % 8);
        const Program program(sample.text, sample.language);
        Random random(seed);
        for (const Function* function : program.functions()) {
            CHECK(solver_agrees_with_round_robin<Liveness>(function->flow(), random));
            CHECK(solver_agrees_with_round_robin<TrueLiveness>(function->flow(), random));
            CHECK(solver_agrees_with_round_robin<VeryBusyExpressions>(function->flow(), random));
        }
    }
}

}  // namespace
}  // namespace tipls::testing
