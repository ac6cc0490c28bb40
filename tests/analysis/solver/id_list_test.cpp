#include "analysis/solver/id_list.hpp"

#include <doctest/doctest.h>

#include <set>

#include "tests/support/random.hpp"

namespace tipls::testing {
namespace {

TEST_CASE("a list of ids keeps each one, and does not grow with repeats") {
    for (const std::size_t limit : {5, 40, 1000}) {
        Random random(limit);
        IdList list;
        std::set<std::uint32_t> inserted;
        for (std::size_t count = 0; count < 50 * limit; ++count) {
            const auto id = static_cast<std::uint32_t>(random.below(limit));
            list.insert(id);
            inserted.insert(id);
        }
        CHECK(std::set(list.begin(), list.end()) == inserted);
        CHECK(static_cast<std::size_t>(list.end() - list.begin()) <= 3 * limit);
    }
}

}  // namespace
}  // namespace tipls::testing
