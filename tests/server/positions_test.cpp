#include <doctest/doctest.h>

#include "server/base/positions.hpp"

namespace tipls::testing {
namespace {

TEST_CASE("columns on a very long line are right in any order") {
    const std::string piece = "aé😀";
    std::string line;
    for (int i = 0; i < 1000; ++i) line += piece;
    const Text text("\n" + line + "\n" + line);
    Positions positions(text, lsp::Encoding::utf16);
    for (const std::uint32_t pieces : {900, 0, 73, 74, 1000, 512}) {
        for (const std::uint32_t number : {2, 1}) {
            const Offset offset = text.line(number).begin + pieces * piece.size();
            CHECK(positions.of(offset) == lsp::Position{number, 4 * pieces});
        }
    }
}

TEST_CASE("columns are right where one edit brings the only wide character of a long text") {
    std::string lines;
    for (int i = 0; i < 1000; ++i) lines += "x = x + 1;\n";
    Text text(lines);
    for (std::uint32_t number = 0; number < 1000; ++number) {
        const Offset start = text.line(number).begin;
        text.replace({start, start}, "é");
        Positions positions(text, lsp::Encoding::utf16);
        REQUIRE(positions.of(text.line(number).end) == lsp::Position{number, 11});
        REQUIRE(positions.of(text.line(number + 1).begin) == lsp::Position{number + 1, 0});
        text.replace({start, start + 2}, "");
    }
}

}  // namespace
}  // namespace tipls::testing
