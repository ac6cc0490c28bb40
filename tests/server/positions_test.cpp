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

}  // namespace
}  // namespace tipls::testing
