#include "analysis/language/syntax/text.hpp"

#include <doctest/doctest.h>

#include <array>
#include <deque>

#include "analysis/language/syntax/quote.hpp"
#include "tests/support/random.hpp"

namespace tipls::testing {
namespace {

std::vector<Range> lines_by_scanning(const std::string& bytes) {
    std::vector<Range> lines(1);
    for (Offset at = 0; at < bytes.size(); ++at) {
        if (bytes[at] != '\r' && bytes[at] != '\n') {
            lines.back().end = at + 1;
            continue;
        }
        if (bytes[at] == '\r' && bytes[at + 1] == '\n') ++at;
        lines.push_back({at + 1, at + 1});
    }
    return lines;
}

std::string random_lines(Random& random, std::size_t size) {
    std::string bytes;
    while (bytes.size() < size)
        bytes += random.pick(std::array{"\r", "\n", "\r\n", "a", "some more words"});
    return bytes;
}

TEST_CASE("LF, CRLF and CR all end a line") {
    const Text text("a\nb\r\n\rc");
    CHECK(text.line_count() == 4);
    CHECK(text.line(1) == Range{2, 3});
    CHECK(text.line(2) == Range{5, 5});
    CHECK(text.line(9) == Range{7, 7});
    CHECK(text.line_of(4) == 1);
    CHECK(text.at(7) == '\0');
    CHECK(Text().line_count() == 1);
}

TEST_CASE("a range moves with its text, and takes in nothing that is typed at its ends") {
    Text text("ab cd ef");
    const MovingRange word(text, {3, 5});
    text.replace({5, 5}, ">");
    text.replace({3, 3}, "<");
    text.replace({5, 5}, "+");
    CHECK(text.slice(word.range()) == "c+d");
    text.replace({1, 10}, "");
    CHECK(word.range() == Range{1, 1});
}

TEST_CASE("a text in many pieces behaves as one string") {
    for (const std::uint64_t seed : seeds(6)) {
        Random random(seed);
        std::string bytes = random_lines(random, 12'000);
        Text text(bytes);
        std::deque<Marker> markers;
        std::vector<Offset> places;
        for (int count = 0; count < 60; ++count) {
            places.push_back(random.below(bytes.size() + 1));
            markers.emplace_back(text, places.back(), Marker::Side::text_before);

            // Pieces are cut at multiples of 2048 at first, so that is where faults would be.
            const std::size_t near_seam = 2048 * random.below(6) + random.below(3);
            const Offset begin =
                std::min(random.percent(50) ? near_seam : random.below(12'000), bytes.size());
            const std::size_t scale = random.percent(85) ? 3 : 6000;
            const Offset end = std::min(begin + random.below(scale), bytes.size());
            const std::string inserted = random_lines(random, random.below(scale));
            text.replace({begin, end}, inserted);
            bytes.replace(begin, end - begin, inserted);
            for (Offset& place : places) {
                place =
                    place > end ? place - (end - begin) + inserted.size() : std::min(place, begin);
            }

            REQUIRE(text.str() == bytes);
            REQUIRE(std::ranges::equal(markers, places, {}, &Marker::offset));
            const std::vector<Range> lines = lines_by_scanning(bytes);
            REQUIRE(text.line_count() == lines.size());
            for (std::size_t line = random.below(20); line < lines.size(); line += 20) {
                REQUIRE((text.line(line) == lines[line] && text.line_of(lines[line].end) == line));
            }
        }
    }
}

TEST_CASE("an edit is narrowed to what changes, but never into a character or a CRLF") {
    CHECK(narrowed({{10, 15}, "abXde"}, "abcde") == Edit{{12, 13}, "X"});
    CHECK(narrowed({{0, 2}, "è"}, "é") == Edit{{0, 2}, "è"});
    CHECK(narrowed({{0, 3}, "a\n"}, "a\r\n") == Edit{{1, 3}, "\n"});
    CHECK(apply_edits("abcde", {{{0, 1}, ""}, {{3, 3}, "X"}}) == "bcXde");
}

TEST_CASE("quoted text is short and valid UTF-8") {
    CHECK(quote("a\xC3") == "`a\uFFFD`");
    CHECK(quote(std::string(100, 'a')) == "`" + std::string(60, 'a') + "…`");
    CHECK(quote(std::string(59, 'a') + "éé") == "`" + std::string(59, 'a') + "…`");
}

}  // namespace
}  // namespace tipls::testing
