#include "analysis/transform/editing/patch.hpp"

#include <algorithm>
#include <iterator>
#include <tuple>

#include "analysis/transform/editing/seams.hpp"

namespace tipls {
namespace {

/// Appends to an edit's replacement, with a space if two tokens would otherwise join.
void append_apart(Edit& edit, std::string_view more, const Text& old) {
    if (more.empty()) return;
    const char before = edit.range.begin > 0 ? old.at(edit.range.begin - 1) : ' ';
    if (would_fuse(edit.replacement.empty() ? before : edit.replacement.back(), more.front())) {
        edit.replacement += ' ';
    }
    edit.replacement += more;
}

/// Shrinks `wide`, an erasure with its spaces, so that it swallows no insertion.
Range short_of(const std::set<Offset>& insertions, Range erased, Range wide) {
    const auto after = insertions.lower_bound(erased.end);
    if (after != insertions.end()) wide.end = std::min(wide.end, *after);
    const auto before = insertions.upper_bound(erased.begin);
    if (before != insertions.begin()) wide.begin = std::max(wide.begin, *std::prev(before));
    return wide;
}

}  // namespace

void Patch::insert(Offset offset, std::string text) {
    changes_.push_back({{offset, offset}, std::move(text)});
}

void Patch::replace(Range range, std::string text) {
    const std::vector<Range> pieces = layout_.code_in(range);
    const Range first = pieces.empty() ? range : pieces.front();
    changes_.push_back({first, std::move(text)});
    erase({first.end, range.end});
}

void Patch::erase(Range range) {
    const std::vector<Range> pieces = layout_.code_in(range);
    erasures_.insert(erasures_.end(), pieces.begin(), pieces.end());
}

void Patch::indent(Offset line_start, std::string unit) {
    indents_.push_back({{line_start, line_start}, std::move(unit)});
}

void Patch::outdent(Offset line_start, Offset size) {
    indents_.push_back({{line_start, line_start + size}, ""});
}

Edits Patch::edits() const {
    Edits all;
    std::set<Offset> erased_lines;
    std::set<Offset> insertions;
    for (const Edit& change : changes_) {
        if (change.range.size() == 0 && !change.replacement.empty())
            insertions.insert(change.range.begin);
    }
    for (const Range erased : merged_erasures(insertions)) {
        all.push_back({short_of(insertions, erased, with_its_spaces(erased)), ""});
        if (layout_.ends_line(erased.end)) erased_lines.insert(all.back().range.begin);
    }
    std::ranges::copy_if(indents_, std::back_inserter(all), [&](const Edit& indent) {
        return !erased_lines.contains(indent.range.begin);
    });
    all.insert(all.end(), changes_.begin(), changes_.end());
    // At one place, insertions come first and then the widest change.
    std::ranges::stable_sort(all, {}, [](const Edit& edit) {
        return std::tuple(edit.range.begin, edit.range.size() > 0, ~edit.range.end);
    });

    const Text& old = layout_.text();
    Edits merged;
    for (const Edit& edit : all) {
        if (merged.empty() || merged.back().range.end < edit.range.begin) {
            merged.push_back({{edit.range.begin, edit.range.begin}, ""});
        }
        Edit& previous = merged.back();
        if (edit.range.begin == previous.range.end) append_apart(previous, edit.replacement, old);
        previous.range.end = std::max(previous.range.end, edit.range.end);
    }
    for (Edit& edit : merged) {
        // Adds a space if the replacement would fuse with the old text that follows it.
        append_apart(edit, std::string(1, old.at(edit.range.end)), old);
        edit.replacement.pop_back();
    }
    return merged;
}

Patch::Outcome Patch::outcome() const {
    Outcome outcome{.erased = merged_erasures({})};
    for (const Edit& change : changes_) {
        if (change.range.size() == 0) outcome.inserted[change.range.begin] += change.replacement;
    }
    return outcome;
}

bool Patch::Outcome::erases(Range range) const {
    const auto after = std::ranges::upper_bound(erased, range.begin, {}, &Range::begin);
    return after != erased.begin() && std::prev(after)->contains(range);
}

std::string_view Patch::Outcome::new_line_before(Offset offset) const {
    const auto found = inserted.find(offset);
    if (found == inserted.end()) return {};
    const std::string_view text = found->second;
    const std::string_view blank = text.substr(text.find_last_not_of(" \t\r\n") + 1);
    return blank.substr(std::min(blank.find_first_of("\r\n"), blank.size()));
}

std::vector<Range> Patch::merged_erasures(const std::set<Offset>& insertions) const {
    std::vector<Range> sorted = erasures_;
    std::ranges::sort(sorted);
    std::vector<Range> merged;
    for (const Range range : sorted) {
        const auto joins = [&](Range previous) {
            const auto inserted = insertions.lower_bound(previous.end);
            return range.begin <= layout_.skip_blanks(previous.end) &&
                   (inserted == insertions.end() || *inserted > range.begin);
        };
        if (!merged.empty() && joins(merged.back())) {
            merged.back() = hull(merged.back(), range);
        } else {
            merged.push_back(range);
        }
    }
    return merged;
}

Range Patch::with_its_spaces(Range erased) const {
    const Text& text = layout_.text();
    const Range wide{layout_.skip_blanks_back(erased.begin), layout_.skip_blanks(erased.end)};
    const bool starts_line = layout_.starts_line(erased.begin);
    if (layout_.ends_line(erased.end)) {
        return starts_line ? Range{wide.begin, text.line(text.line_of(erased.end) + 1).begin}
                           : wide;
    }
    const bool has_space_before = wide.begin < erased.begin;
    const bool has_space_after = erased.end < wide.end;
    if (starts_line || (has_space_before && has_space_after)) return {erased.begin, wide.end};
    return erased;
}

}  // namespace tipls
