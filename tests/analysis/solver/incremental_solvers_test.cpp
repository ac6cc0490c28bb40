/// Both solvers that follow edits, on one problem: which colours flow where in a changing graph.

#include <doctest/doctest.h>

#include <array>
#include <vector>

#include "analysis/solver/queries.hpp"
#include "analysis/solver/retracting_solver.hpp"
#include "tests/support/random.hpp"

namespace tipls::testing {
namespace {

struct Colours {
    unsigned bits = 0;

    bool operator==(const Colours&) const = default;
    friend Colours join(Colours a, Colours b) { return {a.bits | b.bits}; }
};

/// A vertex has its own colours, and those of its two sources.
struct ColouredVertex {
    Colours own;
    std::array<std::uint32_t, 2> sources{};
};

class ColouredGraph {
public:
    explicit ColouredGraph(std::uint32_t size) : vertices_(size) {
        retracting_.make_room(size);
        for (std::uint32_t id = 0; id < size; ++id) set(id, {{}, {id, id}});
    }

    void set(std::uint32_t id, ColouredVertex vertex) {
        vertices_[id] = vertex;
        retracting_.revisit(id);
        inputs_.note_change(id);
    }

    Colours by_queries(std::uint32_t id) { return results_(id); }
    Colours by_retracting(std::uint32_t id) {
        const auto rule = [&](std::uint32_t x) {
            retracting_.add(x, evaluate(x, [&](std::uint32_t y) { return retracting_.get(y); }));
        };
        retracting_.solve(rule, [](std::uint32_t /*x*/, Colours /*old*/) {});
        return retracting_[id];
    }
    Colours by_iteration(std::uint32_t id) const {
        std::vector<Colours> values(vertices_.size());
        for (std::size_t step = 0; step < values.size() * values.size(); ++step) {
            const auto x = static_cast<std::uint32_t>(step % values.size());
            values[x] = evaluate(x, [&](std::uint32_t y) { return values[y]; });
        }
        return values[id];
    }
    std::size_t evaluations() const { return retracting_.evaluations() + queries_.evaluations(); }

private:
    Colours evaluate(std::uint32_t id, auto&& get) const {
        const ColouredVertex& vertex = vertices_[id];
        return join(vertex.own, join(get(vertex.sources[0]), get(vertex.sources[1])));
    }

    std::vector<ColouredVertex> vertices_;
    RetractingSolver<Colours> retracting_;
    QueryGraph queries_;
    QueryGraph::Inputs inputs_{queries_};
    QueryGraph::Results<Colours> results_{
        queries_, [this](std::uint32_t id) { return evaluate(id, results_); },
        [this](std::uint32_t id) {
            inputs_.note_read(id);
            return std::vector(vertices_[id].sources.begin(), vertices_[id].sources.end());
        }};
};

TEST_CASE("after any changes, the incremental solvers give the least solution") {
    constexpr std::uint32_t size = 12;
    for (const std::uint64_t seed : seeds(30)) {
        Random random(seed);
        const auto any_vertex = [&] { return static_cast<std::uint32_t>(random.below(size)); };
        ColouredGraph graph(size);
        for (int count = 0; count < 200; ++count) {
            const Colours own{random.below(4) == 0 ? 1U << random.below(3) : 0U};
            const std::uint32_t source = any_vertex();
            graph.set(any_vertex(), {own, {source, random.below(2) == 0 ? source : any_vertex()}});
            if (random.below(3) == 0) continue;
            const std::uint32_t asked = any_vertex();
            REQUIRE(graph.by_queries(asked).bits == graph.by_iteration(asked).bits);
            REQUIRE(graph.by_retracting(asked).bits == graph.by_iteration(asked).bits);
        }
    }
}

TEST_CASE("a detour at the start of a long chain does not disturb the rest of it") {
    constexpr std::uint32_t last = 100'000;
    ColouredGraph graph(last + 1);
    const auto link = [&](std::uint32_t from, std::uint32_t to) {
        graph.set(to, {{}, {from, from}});
    };
    graph.set(10, {{1}, {10, 10}});
    for (std::uint32_t id = 10; id < last; ++id) link(id, id + 1);
    CHECK((graph.by_queries(last).bits == 1 && graph.by_retracting(last).bits == 1));

    const std::size_t before = graph.evaluations();
    link(20, 0);
    link(0, 1);
    link(1, 2);
    link(2, 21);
    CHECK((graph.by_queries(last).bits == 1 && graph.by_retracting(last).bits == 1));
    CHECK(graph.evaluations() - before < 50);
}

}  // namespace
}  // namespace tipls::testing
