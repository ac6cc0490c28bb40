#include "analysis/checks/selection.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <set>
#include <tuple>

namespace tipls {
namespace {

bool is_about_assigned_value(const Note& note) {
    return note.code == Code::dead_assignment || note.code == Code::unused_result;
}

void sort_notes(std::vector<const Note*>& notes) {
    // Reading a place follows pointers, so read each once.
    std::vector<std::pair<Range, const Note*>> placed;
    placed.reserve(notes.size());
    for (const Note* note : notes) placed.emplace_back(note->place.range(), note);
    std::ranges::sort(placed, [](const auto& a, const auto& b) {
        if (a.first != b.first) return a.first < b.first;
        return std::tie(a.second->code, a.second->message) <
               std::tie(b.second->code, b.second->message);
    });
    std::ranges::transform(placed, notes.begin(), [](const auto& entry) { return entry.second; });
}

/// The occurrences that the `very-busy` hints so far would replace.
class HoistedRanges {
public:
    /// Whether an earlier hint's action would also settle this note. Give them in source order.
    bool settle(const Note& note) {
        if (note.code == Code::redundant_expression || note.code == Code::loop_invariant) {
            return covers(note.place.range());
        }
        if (note.code != Code::very_busy) return false;
        const auto is_covered = [&](const auto& link) { return covers(link.place.range()); };
        if (has(note.links.front().place.range()) || std::ranges::all_of(note.links, is_covered)) {
            return true;
        }
        for (const Note::MovingLink& link : note.links) add(link.place.range());
        return false;
    }

private:
    bool has(Range range) const {
        const auto found = ends_.find(range.begin);
        return found != ends_.end() && found->second == range.end;
    }

    bool covers(Range range) const {
        const auto after = ends_.upper_bound(range.begin);
        return after != ends_.begin() && range.end <= std::prev(after)->second;
    }

    void add(Range range) {
        if (covers(range)) return;
        ends_.erase(ends_.lower_bound(range.begin), ends_.lower_bound(range.end));
        ends_[range.begin] = range.end;
    }

    std::map<Offset, Offset> ends_;  ///< By the start of each outermost range.
};

}  // namespace

std::vector<const Note*> merge_notes(const std::vector<const Note*>& quick,
                                     const std::vector<const Note*>& slow) {
    std::set<Offset> known_better;
    for (const Note* note : slow) {
        if (is_about_assigned_value(*note)) known_better.insert(note->place.begin());
    }
    std::vector<const Note*> notes = slow;
    std::ranges::copy_if(quick, std::back_inserter(notes), [&](const Note* note) {
        return !is_about_assigned_value(*note) || !known_better.contains(note->place.begin());
    });
    sort_notes(notes);

    HoistedRanges hoisted;
    std::vector<const Note*> distinct;
    for (const Note* note : notes) {
        if (!hoisted.settle(*note)) distinct.push_back(note);
    }
    return distinct;
}

void keep_gravest(std::vector<const Note*>& notes, std::size_t limit) {
    if (notes.size() <= limit) return;
    std::map<Severity, std::size_t> places;
    for (const Note* note : notes) ++places[info(note->code).severity];
    for (auto& [severity, count] : places) {
        count = std::min(count, limit);
        limit -= count;
    }
    std::vector<const Note*> kept;
    for (const Note* note : notes) {
        std::size_t& left = places[info(note->code).severity];
        if (left == 0) continue;
        --left;
        kept.push_back(note);
    }
    notes = std::move(kept);
}

}  // namespace tipls
