#include "analysis/transform/editing/unified_diff.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <vector>

#include "analysis/transform/editing/line_diff.hpp"

namespace tipls {
namespace {

constexpr std::size_t diff_context_lines = 3;

/// A tab ends a name that has spaces. One with stranger characters is quoted as in C.
std::string name_in_diff_header(std::string_view name) {
    std::string escaped;
    for (const char c : name) {
        const auto byte = static_cast<unsigned char>(c);
        const bool is_plain = byte >= ' ' && c != '"' && c != '\\';
        escaped += is_plain ? std::string(1, c) : fmt::format("\\{:03o}", byte);
    }
    if (escaped != name || name.ends_with(' ')) return '"' + escaped + '"';
    return name.find(' ') == std::string_view::npos ? escaped : escaped + '\t';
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

    std::string text = fmt::format("--- {0}\n+++ {0}\n", name_in_diff_header(name));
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
