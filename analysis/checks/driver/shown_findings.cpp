#include "analysis/checks/driver/shown_findings.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <set>
#include <tuple>

namespace tipls {
namespace {

bool is_about_assigned_value(const TrackedFinding& finding) {
    return finding.code == Code::dead_assignment || finding.code == Code::unused_result;
}

void sort_findings(TrackedFindings& findings) {
    // Reading a MovingRange follows pointers, so each is read once.
    std::vector<std::pair<Range, const TrackedFinding*>> placed;
    placed.reserve(findings.size());
    for (const TrackedFinding* finding : findings)
        placed.emplace_back(finding->place.range(), finding);
    std::ranges::sort(placed, [](const auto& a, const auto& b) {
        if (a.first != b.first) return a.first < b.first;
        return std::tie(a.second->code, a.second->message) <
               std::tie(b.second->code, b.second->message);
    });
    std::ranges::transform(placed, findings.begin(),
                           [](const auto& entry) { return entry.second; });
}

/// The occurrences that the `very-busy` hints so far would replace.
class HoistedRanges {
public:
    /// Whether an earlier hint's action would also resolve this finding. Call it in source order.
    bool settle(const TrackedFinding& finding) {
        if (finding.code == Code::redundant_expression || finding.code == Code::loop_invariant) {
            return covers(finding.place.range());
        }
        if (finding.code != Code::very_busy) return false;
        const auto is_covered = [&](const auto& link) { return covers(link.place.range()); };
        if (has(finding.links.front().place.range()) ||
            std::ranges::all_of(finding.links, is_covered)) {
            return true;
        }
        for (const TrackedFinding::MovingLink& link : finding.links) add(link.place.range());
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

TrackedFindings merge_findings(const TrackedFindings& quick, const TrackedFindings& slow) {
    std::set<Offset> known_better;
    for (const TrackedFinding* finding : slow) {
        if (is_about_assigned_value(*finding)) known_better.insert(finding->place.begin());
    }
    TrackedFindings findings = slow;
    std::ranges::copy_if(quick, std::back_inserter(findings), [&](const TrackedFinding* finding) {
        return !is_about_assigned_value(*finding) || !known_better.contains(finding->place.begin());
    });
    sort_findings(findings);

    HoistedRanges hoisted;
    TrackedFindings distinct;
    for (const TrackedFinding* finding : findings) {
        if (!hoisted.settle(*finding)) distinct.push_back(finding);
    }
    return distinct;
}

void keep_most_severe(TrackedFindings& findings, std::size_t limit) {
    if (findings.size() <= limit) return;
    std::map<Severity, std::size_t> places;
    for (const TrackedFinding* finding : findings) ++places[info(finding->code).severity];
    for (auto& [severity, count] : places) {
        count = std::min(count, limit);
        limit -= count;
    }
    TrackedFindings kept;
    for (const TrackedFinding* finding : findings) {
        std::size_t& left = places[info(finding->code).severity];
        if (left == 0) continue;
        --left;
        kept.push_back(finding);
    }
    findings = std::move(kept);
}

}  // namespace tipls
