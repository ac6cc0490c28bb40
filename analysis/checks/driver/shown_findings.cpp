#include "analysis/checks/driver/shown_findings.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <map>
#include <set>
#include <span>
#include <utility>

#include "analysis/checks/driver/finding_board.hpp"
#include "analysis/transform/passes/support/claims.hpp"

namespace tipls {
namespace {

bool is_about_assigned_value(const ListedFinding& finding) {
    return finding.code == Code::dead_assignment || finding.code == Code::unused_result;
}

/// Drops the hints that are about text which a `loop-invariant` hint would move.
void leave_to_invariants(FindingList& findings) {
    FindingList invariants;
    std::ranges::copy_if(findings, std::back_inserter(invariants), [](const ListedFinding& each) {
        return each.code == Code::loop_invariant;
    });
    if (invariants.empty()) return;
    const auto depth_of = [](const ListedFinding& hint) { return hint.details->depth_of_loop; };
    std::ranges::stable_sort(invariants, {}, depth_of);

    Claims moved;
    std::set<const TrackedFinding*> overruled;
    for (auto first = invariants.begin(); first != invariants.end();) {
        const auto last =
            std::ranges::upper_bound(first, invariants.end(), depth_of(*first), {}, depth_of);
        for (const ListedFinding& hint : std::span(first, last)) {
            if (moved.overlaps(hint.range)) overruled.insert(hint.details);
        }
        for (const ListedFinding& hint : std::span(std::exchange(first, last), last)) {
            if (overruled.contains(hint.details)) continue;
            moved.add(hint.range);
            for (const auto& link : hint.details->links) moved.add(link.place.range());
        }
    }
    std::erase_if(findings, [&](const ListedFinding& each) {
        if (each.code == Code::loop_invariant) return overruled.contains(each.details);
        return (each.code == Code::redundant_expression || each.code == Code::partially_dead) &&
               moved.overlaps(each.range);
    });
}

/// The occurrences that the `very-busy` hints so far would replace.
class HoistedRanges {
public:
    /// Whether an earlier hint's action would also resolve this finding. Call it in source order.
    bool settle(const ListedFinding& finding) {
        if (finding.code == Code::redundant_expression || finding.code == Code::loop_invariant) {
            return !ends_.empty() && covers(finding.range);
        }
        if (finding.code != Code::very_busy) return false;
        const auto is_covered = [&](const auto& link) { return covers(link.place.range()); };
        if (has(finding.details->links.front().place.range()) ||
            std::ranges::all_of(finding.details->links, is_covered)) {
            return true;
        }
        for (const TrackedFinding::MovingLink& link : finding.details->links)
            add(link.place.range());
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

FindingList merge_findings(FindingList quick, FindingList slow) {
    std::set<Offset> known_better;
    for (const ListedFinding& finding : slow) {
        if (is_about_assigned_value(finding)) known_better.insert(finding.range.begin);
    }
    std::erase_if(quick, [&](const ListedFinding& finding) {
        return is_about_assigned_value(finding) && known_better.contains(finding.range.begin);
    });
    leave_to_invariants(slow);

    HoistedRanges hoisted;
    FindingList distinct = merged(std::move(quick), std::move(slow));
    std::size_t kept = 0;
    for (const ListedFinding& finding : distinct) {
        if (!hoisted.settle(finding)) distinct[kept++] = finding;
    }
    distinct.resize(kept);
    return distinct;
}

void keep_most_severe(FindingList& findings, std::size_t limit) {
    if (findings.size() <= limit) return;
    std::array<std::size_t, static_cast<std::size_t>(Severity::hint) + 1> places{};
    const auto places_for = [&](const ListedFinding& finding) -> std::size_t& {
        return places[static_cast<std::size_t>(info(finding.code).severity)];
    };
    for (const ListedFinding& finding : findings) ++places_for(finding);
    for (std::size_t& count : places) {
        count = std::min(count, limit);
        limit -= count;
    }
    FindingList kept;
    for (const ListedFinding& finding : findings) {
        std::size_t& left = places_for(finding);
        if (left == 0) continue;
        --left;
        kept.push_back(finding);
    }
    findings = std::move(kept);
}

}  // namespace tipls
