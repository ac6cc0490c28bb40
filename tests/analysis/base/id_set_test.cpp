#include <doctest/doctest.h>

#include <algorithm>
#include <iterator>
#include <random>
#include <set>

#include "analysis/base/id_set.hpp"

namespace tipls::testing {

using Numbers = IdSet<std::uint32_t>;

TEST_CASE("an IdSet behaves as a std::set, whatever the spread of its ids") {
    std::mt19937 random(1);
    for (const std::uint32_t spread : {60U, 200U, 5000U, 4'000'000'000U}) {
        std::vector<std::uint32_t> pool(40);
        for (std::uint32_t& id : pool) id = random() % spread;
        const auto make = [&] {
            std::pair<Numbers, std::set<std::uint32_t>> both;
            for (unsigned steps = random() % 30; steps > 0; --steps) {
                const std::uint32_t id = pool[random() % pool.size()];
                const bool adds = random() % 4 != 0;
                adds ? both.first.insert(id) : both.first.erase(id);
                adds ? void(both.second.insert(id)) : void(both.second.erase(id));
            }
            return both;
        };
        for (int round = 0; round < 300; ++round) {
            const auto [a, plain_a] = make();
            const auto [b, plain_b] = make();
            std::vector<std::uint32_t> either, both, only_a;
            std::ranges::set_union(plain_a, plain_b, std::back_inserter(either));
            std::ranges::set_intersection(plain_a, plain_b, std::back_inserter(both));
            std::ranges::set_difference(plain_a, plain_b, std::back_inserter(only_a));
            REQUIRE((a | b).elements() == either);
            REQUIRE((a & b).elements() == both);
            REQUIRE((a - b).elements() == only_a);
            REQUIRE(a.has_more_than(10) == (plain_a.size() > 10));
            REQUIRE(a.intersects(b) == !both.empty());
            REQUIRE((a == b) == (plain_a == plain_b));
            REQUIRE(((a - b) | (a & b)) == a);
            REQUIRE(a.contains(pool[0]) == plain_a.contains(pool[0]));
        }
    }
}

TEST_CASE("an insertion does not show in the sets that share memory with this one") {
    std::mt19937 random(1);
    std::vector<Numbers> sets(4);
    std::vector<std::set<std::uint32_t>> plain(4);
    for (int step = 0; step < 2000; ++step) {
        const std::size_t to = random() % sets.size();
        if (const std::size_t from = random() % 40; from < sets.size()) {
            sets[to] = sets[from];
            plain[to] = plain[from];
        }
        const std::uint32_t id = random() % 5000;
        sets[to].insert(id);
        plain[to].insert(id);
        for (std::size_t i = 0; i < sets.size(); ++i) {
            REQUIRE(std::ranges::equal(sets[i].elements(), plain[i]));
        }
    }
}

}  // namespace tipls::testing
