#include "analysis/checks/driver/finding_board.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <list>
#include <string>
#include <vector>

#include "tests/support/random.hpp"

namespace tipls::testing {
namespace {

Range short_range_in(const Text& text, Random& random) {
    const auto begin = static_cast<Offset>(random.below(text.size() + 1));
    return {begin, std::min<Offset>(begin + random.below(4), text.size())};
}

/// A finding on a board, and a range of its own to check the board by.
struct Pinned {
    Pinned(const Text& text, Range range, FindingBoard& board) : place(text, range) {
        Reporter reporter(text);
        reporter.report({Code::dead_assignment, range});
        posting = board.post(std::move(reporter));
    }

    MovingRange place;
    FindingBoard::Posting posting;
    bool is_visible = true;
};

TEST_CASE("a board lists the visible findings where they are, after any number of edits") {
    Random random(1);
    Text text(std::string(200, 'x'));
    FindingBoard board(text);
    std::list<Pinned> pinned;
    for (int round = 0; round < 2000; ++round) {
        for (std::size_t edits = random.below(3); edits > 0; --edits) {
            text.replace(short_range_in(text, random), std::string(random.below(4), 'y'));
            if (random.percent(30)) pinned.emplace_back(text, short_range_in(text, random), board);
        }
        if (pinned.size() > 60) pinned.pop_front();

        std::vector<Range> expected;
        for (Pinned& each : pinned) {
            if (random.percent(2)) each.is_visible = !each.is_visible;
            each.posting.set_visibility(each.is_visible ? Visibility::all : Visibility::errors);
            if (each.is_visible) expected.push_back(each.place.range());
        }
        std::sort(expected.begin(), expected.end());
        std::vector<Range> listed;
        for (const ListedFinding& finding : board.in_order()) listed.push_back(finding.range);
        REQUIRE(listed == expected);
    }
}

}  // namespace
}  // namespace tipls::testing
