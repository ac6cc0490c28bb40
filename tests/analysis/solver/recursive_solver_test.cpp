#include "analysis/solver/recursive_solver.hpp"

#include <doctest/doctest.h>

#include <functional>
#include <set>
#include <string>

#include "analysis/dataflow/lattices/powerset.hpp"

namespace tipls::testing {

using Numbers = IdSet<std::uint32_t>;
namespace {

template <class Key>
struct GivenSystem {
    using Unknown = Key;
    using Value = MaySet<std::uint32_t>;
    using Get = std::function<MaySet<std::uint32_t>(Key)>;

    std::function<Numbers(Key, const Get&)> right_side;
    std::set<Key> evaluated;

    Value evaluate(const Key& x, const Get& get) {
        evaluated.insert(x);
        return right_side(x, get);
    }
};

constexpr std::uint32_t item_a = 0, item_b = 1, item_c = 2;

}  // namespace

TEST_CASE("the recursive solver evaluates only what the question needs") {
    GivenSystem<std::string> system{[](const std::string& x, const auto& get) {
        if (x == "x1") return Numbers{item_a} | get("x3");
        if (x == "x2") return get("x3") & Numbers{item_a, item_b};
        return get("x1") | Numbers{item_c};
    }};
    RecursiveSolver solver(system);
    CHECK(solver.value_of("x1") == MaySet<std::uint32_t>{{item_a, item_c}});
    CHECK_FALSE(system.evaluated.contains("x2"));
    CHECK(solver.value_of("x2") == MaySet<std::uint32_t>{Numbers{item_a}});
    CHECK(solver.value_of("x3") == MaySet<std::uint32_t>{{item_a, item_c}});
}

TEST_CASE("an evaluation that has read an outdated value is abandoned") {
    // The judge reads the copy, and then something whose solving makes the copy grow. Only that mix
    // of old and new values would yield b.
    std::function<void()> grow_copy;
    GivenSystem<std::string> system{[&](const std::string& x, const auto& get) -> Numbers {
        if (x == "original") grow_copy();
        if (x != "judge") return x == "original" ? Numbers{item_a} : Numbers{};
        const MaySet<std::uint32_t> copy = get("copy");
        return get("original") == copy ? Numbers(copy) : Numbers{item_b};
    }};
    RecursiveSolver solver(system);
    grow_copy = [&] { solver.update("copy", Numbers{item_a}); };
    CHECK(solver.value_of("judge") == MaySet<std::uint32_t>{Numbers{item_a}});
}

TEST_CASE("a chain of a million unknowns does not overflow the stack") {
    constexpr int length = 1'000'000;
    struct Chain {
        using Unknown = int;
        using Value = MaySet<std::uint32_t>;
        Value evaluate(int x, const std::function<Value(int)>& get) const {
            return x == length ? Value{Numbers{item_a}} : get(x + 1);
        }
    } chain;
    RecursiveSolver solver(chain);
    CHECK(solver.value_of(0).contains(item_a));
    CHECK(solver.evaluations() <= 2 * (length + 1));
}

TEST_CASE("a cycle that is longer than the recursion may get is solved whole") {
    constexpr int length = 2000;
    GivenSystem<int> ring{[](int x, const auto& get) {
        return get((x + 1) % length) | Numbers{static_cast<std::uint32_t>(x / 500)};
    }};
    RecursiveSolver solver(ring);
    for (int x = 0; x < length; ++x)
        REQUIRE(solver.value_of(x) == MaySet<std::uint32_t>{{0, 1, 2, 3}});
}

TEST_CASE("an interrupted solver gives the same answer when it is asked again") {
    for (int steps = 1; steps < 40; ++steps) {
        std::atomic<bool> stop = false;
        int steps_left = steps;
        GivenSystem<int> ring{[&](int x, const auto& get) {
            stop = --steps_left == 0;
            return get((x + 1) % 20) | Numbers{static_cast<std::uint32_t>(x / 10)};
        }};
        RecursiveSolver solver(ring);
        {
            const CancellationScope scope(&stop);
            if (steps < 20) CHECK_THROWS_AS(solver.value_of(0), Cancelled);
        }
        for (int x = 19; x >= 0; --x) REQUIRE(solver.value_of(x) == MaySet<std::uint32_t>{{0, 1}});
    }
}

}  // namespace tipls::testing
