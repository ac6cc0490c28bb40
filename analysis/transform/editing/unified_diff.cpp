#include "analysis/transform/editing/unified_diff.hpp"

#include <fmt/format.h>
#include <tsl/robin_map.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <optional>
#include <span>

namespace tipls {
namespace {

// Lines are compared by Myers's algorithm, in the variant that needs linear space.

struct ComparedLine {
    std::string_view text;
    bool is_common = false;
};

/// A line that the other text has too, though perhaps not at a place where the two can be paired.
struct PairableLine {
    std::size_t spelling;  ///< Equal for equal lines.
    ComparedLine* line;

    bool operator==(const PairableLine& other) const { return spelling == other.spelling; }
};

using PairableLines = std::span<const PairableLine>;

/// How many lines of the old and of the new text lie before a point.
struct DiffPoint {
    std::ptrdiff_t x;
    std::ptrdiff_t y;
};

/// How far a given number of changes gets from one end of two sequences, on each diagonal x - y.
template <class Iterator>
class DiffFrontier {
public:
    DiffFrontier(Iterator before, Iterator after, DiffPoint size)
        : before_(before), after_(after), size_(size), furthest_(2 * (size.x + size.y) + 3) {}

    /// Allows one more change. Returns a point where that meets the search from the other end.
    template <class Other>
    std::optional<DiffPoint> advance(const Other& other) {
        ++changes_;
        for (std::ptrdiff_t k = -changes_; k <= changes_; k += 2) {
            const bool inserts = k == -changes_ || (k != changes_ && x_on(k - 1) < x_on(k + 1));
            std::ptrdiff_t x = inserts ? x_on(k + 1) : x_on(k - 1) + 1;
            while (x < size_.x && x - k < size_.y && before_[x] == after_[x - k]) ++x;
            furthest_[slot_of(k)] = x;
            if (other.has_reached({size_.x - x, size_.y - (x - k)})) return DiffPoint{x, x - k};
        }
        return std::nullopt;
    }

    bool has_reached(DiffPoint point) const {
        const std::ptrdiff_t k = point.x - point.y;
        return std::abs(k) <= changes_ && x_on(k) >= point.x;
    }

private:
    std::size_t slot_of(std::ptrdiff_t k) const { return furthest_.size() / 2 + k; }
    std::ptrdiff_t x_on(std::ptrdiff_t k) const { return furthest_[slot_of(k)]; }

    Iterator before_;
    Iterator after_;
    DiffPoint size_;
    std::vector<std::ptrdiff_t> furthest_;
    std::ptrdiff_t changes_ = -1;
};

/// A point with half of the fewest changes on either side of it.
DiffPoint middle_of_changes(PairableLines before, PairableLines after) {
    const DiffPoint size{std::ssize(before), std::ssize(after)};
    DiffFrontier forward(before.data(), after.data(), size);
    DiffFrontier backward(before.rbegin(), after.rbegin(), size);
    while (true) {
        if (const auto met = forward.advance(backward)) return *met;
        if (const auto met = backward.advance(forward)) return {size.x - met->x, size.y - met->y};
    }
}

void mark_common_lines(PairableLines before, PairableLines after) {
    while (!before.empty() && !after.empty()) {
        if (before.front() == after.front()) {
            before.front().line->is_common = after.front().line->is_common = true;
            before = before.subspan(1);
            after = after.subspan(1);
        } else if (before.back() == after.back()) {
            before.back().line->is_common = after.back().line->is_common = true;
            before = before.first(before.size() - 1);
            after = after.first(after.size() - 1);
        } else {
            const DiffPoint middle = middle_of_changes(before, after);
            mark_common_lines(before.first(middle.x), after.first(middle.y));
            before = before.subspan(middle.x);
            after = after.subspan(middle.y);
        }
    }
}

std::vector<ComparedLine> lines_to_compare(std::string_view text) {
    std::vector<ComparedLine> lines;
    while (!text.empty()) {
        lines.push_back({text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1)});
        text.remove_prefix(lines.back().text.size());
    }
    return lines;
}

/// Leaves out the lines that only one text has, since the search is quadratic in the changes.
std::array<std::vector<PairableLine>, 2> pairable_lines(std::vector<ComparedLine>& before,
                                                        std::vector<ComparedLine>& after) {
    tsl::robin_map<std::string_view, std::size_t> spellings;
    for (const ComparedLine& line : before) spellings.try_emplace(line.text, spellings.size());

    std::vector<PairableLine> new_lines;
    std::vector<bool> is_in_both(spellings.size());
    for (ComparedLine& line : after) {
        const auto found = spellings.find(line.text);
        if (found == spellings.end()) continue;
        new_lines.push_back({found->second, &line});
        is_in_both[found->second] = true;
    }
    std::vector<PairableLine> old_lines;
    for (ComparedLine& line : before) {
        const std::size_t spelling = spellings.at(line.text);
        if (is_in_both[spelling]) old_lines.push_back({spelling, &line});
    }
    return {std::move(old_lines), std::move(new_lines)};
}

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

std::vector<DiffLine> compare_lines(std::string_view before, std::string_view after) {
    std::vector<ComparedLine> old_lines = lines_to_compare(before);
    std::vector<ComparedLine> new_lines = lines_to_compare(after);
    const auto [old_pairable, new_pairable] = pairable_lines(old_lines, new_lines);
    mark_common_lines(old_pairable, new_pairable);

    std::vector<DiffLine> lines;
    auto old_line = old_lines.begin();
    auto new_line = new_lines.begin();
    while (old_line != old_lines.end() || new_line != new_lines.end()) {
        if (old_line != old_lines.end() && !old_line->is_common) {
            lines.push_back({'-', (old_line++)->text});
        } else if (!new_line->is_common) {
            lines.push_back({'+', (new_line++)->text});
        } else {
            lines.push_back({' ', (old_line++)->text});
            ++new_line;
        }
    }
    return lines;
}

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
