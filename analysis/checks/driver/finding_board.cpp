#include "analysis/checks/driver/finding_board.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace tipls {

bool comes_before(const TrackedFinding* one, const TrackedFinding* other) {
    const auto order = one->place.range() <=> other->place.range();
    if (order != 0) return order < 0;
    return std::tie(one->code, one->message) < std::tie(other->code, other->message);
}

TrackedFindings merged(TrackedFindings one, TrackedFindings other) {
    // One list is often very short, and then a search for each of its places is quickest.
    if (one.size() > other.size()) std::swap(one, other);
    if (one.empty()) return other;
    TrackedFindings both;
    both.reserve(one.size() + other.size());
    auto rest = other.begin();
    for (const TrackedFinding* finding : one) {
        const auto place = std::upper_bound(rest, other.end(), finding, comes_before);
        both.insert(both.end(), std::exchange(rest, place), place);
        both.push_back(finding);
    }
    both.insert(both.end(), rest, other.end());
    return both;
}

void FindingBoard::post(const Reporter& reporter, const Visibility& visibility) {
    for (const auto& finding : reporter.findings()) {
        entries_.push_back({finding, finding.get(), &visibility,
                            finding->is_error() ? Visibility::errors : Visibility::all});
    }
}

TrackedFindings FindingBoard::in_order(Offset least_size) {
    std::erase_if(entries_, [](Entry& entry) {
        if (entry.lifetime.expired()) return true;
        entry.range = entry.finding->place.range();
        return false;
    });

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
        if (*entry.visibility >= entry.needed && entry.range.size() >= least_size)
            visible.push_back(entry.finding);
    }
    return visible;
}

}  // namespace tipls
