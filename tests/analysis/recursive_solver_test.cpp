#include "analysis/solver/recursive_solver.hpp"

#include <doctest/doctest.h>

#include <functional>
#include <set>
#include <string>

#include "analysis/solver/set_lattices.hpp"

namespace tipls::testing {
namespace {

template <class Key>
struct GivenSystem {
    using Unknown = Key;
    using Value = MaySet;
    using Get = std::function<MaySet(Key)>;

    std::function<IdSet(Key, const Get&)> right_side;
    std::set<Key> evaluated;

    Value evaluate(Key x, const Get& get) {
        evaluated.insert(x);
        return right_side(x, get);
    }
};

constexpr IdSet::Id item_a = 0, item_b = 1, item_c = 2;

}  // namespace

TEST_CASE("the recursive solver evaluates only what the question needs") {
    GivenSystem<std::string> system{[](const std::string& x, const auto& get) {
        if (x == "x1") return IdSet{item_a} | get("x3");
        if (x == "x2") return get("x3") & IdSet{item_a, item_b};
        return get("x1") | IdSet{item_c};
    }};
    RecursiveSolver solver(system);
    CHECK(solver.solve("x1") == MaySet{{item_a, item_c}});
    CHECK_FALSE(system.evaluated.contains("x2"));
    CHECK(solver.solve("x2") == MaySet{IdSet{item_a}});
    CHECK(solver.solve("x3") == MaySet{{item_a, item_c}});
}

TEST_CASE("an evaluation that has read an outdated value is abandoned") {
    // The judge reads the copy, and then something whose solving makes the copy grow. Only that mix
    // of old and new values would yield b.
    std::function<void()> grow_copy;
    GivenSystem<std::string> system{[&](const std::string& x, const auto& get) -> IdSet {
        if (x == "original") grow_copy();
        if (x != "judge") return x == "original" ? IdSet{item_a} : IdSet{};
        const MaySet copy = get("copy");
        return get("original") == copy ? IdSet(copy) : IdSet{item_b};
    }};
    RecursiveSolver solver(system);
    grow_copy = [&] { solver.contribute("copy", IdSet{item_a}); };
    CHECK(solver.solve("judge") == MaySet{IdSet{item_a}});
}

TEST_CASE("a chain of a million unknowns does not overflow the stack") {
    constexpr int length = 1'000'000;
    struct Chain {
        using Unknown = int;
        using Value = MaySet;
        Value evaluate(int x, const std::function<Value(int)>& get) const {
            return x == length ? Value{IdSet{item_a}} : get(x + 1);
        }
    } chain;
    RecursiveSolver solver(chain);
    CHECK(solver.solve(0).contains(item_a));
    CHECK(solver.evaluations() <= 2 * (length + 1));
}

TEST_CASE("a cycle that is longer than the recursion may get is solved whole") {
    constexpr int length = 2000;
    GivenSystem<int> ring{[](int x, const auto& get) {
        return get((x + 1) % length) | IdSet{static_cast<IdSet::Id>(x / 500)};
    }};
    RecursiveSolver solver(ring);
    for (int x = 0; x < length; ++x) REQUIRE(solver.solve(x) == MaySet{{0, 1, 2, 3}});
}

TEST_CASE("an interrupted solver gives the same answer when it is asked again") {
    for (int steps = 1; steps < 40; ++steps) {
        std::atomic<bool> stop = false;
        int steps_left = steps;
        GivenSystem<int> ring{[&](int x, const auto& get) {
            stop = --steps_left == 0;
            return get((x + 1) % 20) | IdSet{static_cast<IdSet::Id>(x / 10)};
        }};
        RecursiveSolver solver(ring);
        {
            const InterruptScope scope(&stop);
            if (steps < 20) CHECK_THROWS_AS(solver.solve(0), Interrupted);
        }
        for (int x = 19; x >= 0; --x) REQUIRE(solver.solve(x) == MaySet{{0, 1}});
    }
}

}  // namespace tipls::testing
