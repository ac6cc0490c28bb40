/// `optimize` parses the text once in each round, so their number must not grow with its length.

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "tests/analysis/transform/optimizing.hpp"

namespace tipls::testing {
namespace {

/// In `pattern`, {0} stands for a number and {1} for the next.
std::size_t rounds_for_repeated(std::string_view pattern, int count, std::string_view last_line) {
    std::string text;
    for (int index = 0; index < count; ++index) {
        text += fmt::format(fmt::runtime(pattern), index, index + 1);
    }
    text += fmt::format(fmt::runtime(last_line), count);
    return optimized({"repeated lines", text}).rounds;
}

TEST_CASE("ten times the statements take no more rounds") {
    const std::pair<std::string_view, std::string_view> shapes[] = {
        {"x{1} = x{0} + 1;\n", "output 0;"},
        {"x{1} = x{0} * y;\n", "if (c) output x{0};"},
        {"output a * b + {1};\n", ""},
        {"if (c{0}) output a{0} + 1; output a{0} + 1;\n", ""},
        {"for (i = 0; i < n{0}; i++) output b{0} * c + 4 * i;\n", ""},
    };
    for (const auto& shape : shapes) {
        INFO(std::string(shape.first));
        const std::size_t few = rounds_for_repeated(shape.first, 5, shape.second);
        CHECK(few > 0);
        CHECK_EQ(rounds_for_repeated(shape.first, 50, shape.second), few);
    }
}

TEST_CASE("an invariant leaves all the loops that surely run in one step") {
    const std::string_view head = "for (i{0} = 0; i{0} < 1; i{0}++)\n";
    CHECK_EQ(rounds_for_repeated(head, 20, "output a + b;"),
             rounds_for_repeated(head, 2, "output a + b;"));
}

}  // namespace
}  // namespace tipls::testing
