#include "analysis/rewrites/unified_diff.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <dtl/dtl.hpp>
#include <span>
#include <vector>

namespace tipls {
namespace {

constexpr std::size_t diff_context_lines = 3;

struct DiffLine {
    char mark;
    std::string_view text;
};

/// Each with its line end. As for `patch`, only LF ends a line.
std::vector<std::string_view> lines_to_compare(std::string_view text) {
    std::vector<std::string_view> lines;
    while (!text.empty()) {
        lines.push_back(text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1));
        text.remove_prefix(lines.back().size());
    }
    return lines;
}

std::vector<DiffLine> compare_lines(std::string_view before, std::string_view after) {
    constexpr bool deletes_first = true;
    dtl::Diff<std::string_view> diff(lines_to_compare(before), lines_to_compare(after),
                                     deletes_first);
    diff.compose();
    std::vector<DiffLine> lines;
    for (const auto& [text, info] : diff.getSes().getSequence()) {
        const bool is_common = info.type == dtl::SES_COMMON;
        lines.push_back({is_common ? ' ' : (info.type == dtl::SES_ADD ? '+' : '-'), text});
    }
    return lines;
}

/// Counts the lines of one of the two texts as the hunks go by.
struct DiffSide {
    char foreign_mark;
    std::ptrdiff_t lines_before = 0;

    std::string pass(std::span<const DiffLine> lines) {
        const std::ptrdiff_t count =
            std::ssize(lines) - std::ranges::count(lines, foreign_mark, &DiffLine::mark);
        lines_before += count;
        return fmt::format("{},{}", lines_before - count + (count > 0 ? 1 : 0), count);
    }
};

}  // namespace

std::string unified_diff(std::string_view name, std::string_view before, std::string_view after) {
    if (before == after) return "";
    const std::vector<DiffLine> all = compare_lines(before, after);
    const std::span<const DiffLine> lines = all;
    const auto next_change = [&](std::size_t index) {
        while (index < lines.size() && lines[index].mark == ' ') ++index;
        return index;
    };

    std::string text = fmt::format("--- {0}\n+++ {0}\n", name);
    DiffSide old_side{'+'};
    DiffSide new_side{'-'};
    for (std::size_t done = 0; next_change(done) < lines.size();) {
        std::size_t last = next_change(done);
        const std::size_t begin = last - std::min(last, diff_context_lines);
        while (next_change(last + 1) < std::min(lines.size(), last + 2 + 2 * diff_context_lines)) {
            last = next_change(last + 1);
        }
        const std::size_t end = std::min(lines.size(), last + 1 + diff_context_lines);
        old_side.pass(lines.subspan(done, begin - done));
        new_side.pass(lines.subspan(done, begin - done));
        const std::span<const DiffLine> hunk = lines.subspan(begin, end - begin);
        text += fmt::format("@@ -{} +{} @@\n", old_side.pass(hunk), new_side.pass(hunk));
        for (const DiffLine& line : hunk) {
            text.append(1, line.mark).append(line.text);
            if (!line.text.ends_with('\n')) text += "\n\\ No newline at end of file\n";
        }
        done = end;
    }
    return text;
}

}  // namespace tipls
