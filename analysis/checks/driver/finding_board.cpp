#include "analysis/checks/driver/finding_board.hpp"

#include <algorithm>
#include <tuple>

namespace tipls {

bool comes_before(const TrackedFinding* one, const TrackedFinding* other) {
    if (one->place.range() != other->place.range())
        return one->place.range() < other->place.range();
    return std::tie(one->code, one->message) < std::tie(other->code, other->message);
}

void FindingBoard::post(const Reporter& reporter, const Visibility& visibility) {
    for (const auto& finding : reporter.findings()) {
        entries_.push_back({finding, finding.get(), &visibility});
    }
}

TrackedFindings FindingBoard::in_order() {
    std::erase_if(entries_, [](const Entry& entry) { return entry.lifetime.expired(); });
    for (Entry& entry : entries_) entry.range = entry.finding->place.range();

    // Edits keep the old findings in order, so mostly just the new ones at the end are sorted.
    const auto is_earlier = [](const Entry& a, const Entry& b) {
        return a.range != b.range ? a.range < b.range : comes_before(a.finding, b.finding);
    };
    const auto unsorted = std::ranges::is_sorted_until(entries_, is_earlier);
    std::sort(unsorted, entries_.end(), is_earlier);
    std::inplace_merge(entries_.begin(), unsorted, entries_.end(), is_earlier);

    TrackedFindings visible;
    visible.reserve(entries_.size());
    for (const Entry& entry : entries_) {
        const Visibility needed = entry.finding->is_error() ? Visibility::errors : Visibility::all;
        if (*entry.visibility >= needed) visible.push_back(entry.finding);
    }
    return visible;
}

}  // namespace tipls
