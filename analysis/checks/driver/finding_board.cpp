#include "analysis/checks/driver/finding_board.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "analysis/base/sorting.hpp"

namespace tipls {

bool comes_before(const ListedFinding& one, const ListedFinding& other) {
    const auto order = std::tie(one.range, one.code) <=> std::tie(other.range, other.code);
    return order != 0 ? order < 0 : one.details->message < other.details->message;
}

FindingList merged(FindingList one, FindingList other) {
    if (one.size() > other.size()) std::swap(one, other);
    if (one.empty()) return other;
    // One list is often very short, and then a search for each of its places is quickest.
    FindingList both;
    both.reserve(one.size() + other.size());
    auto rest = other.begin();
    for (const ListedFinding& finding : one) {
        const auto place = std::upper_bound(rest, other.end(), finding, comes_before);
        both.insert(both.end(), std::exchange(rest, place), place);
        both.push_back(finding);
    }
    both.insert(both.end(), rest, other.end());
    return both;
}

FindingBoard::Posting FindingBoard::post(Reporter reporter) {
    std::vector<std::unique_ptr<TrackedFinding>> findings = reporter.take_findings();
    if (findings.empty()) return {};
    follow_text();
    const PostingId posting = visibility_.add(Visibility::all);
    for (std::unique_ptr<TrackedFinding>& finding : findings) {
        const TrackedFinding& details = *finding;
        entries_.push_back({std::move(finding), details.place.range(), posting, details.code});
    }
    return {*this, posting};
}

FindingList FindingBoard::in_order(Offset least_size) {
    if (withdrawn_.size() > entries_.size() / 16) drop_withdrawn();
    follow_text();
    // Edits keep the old findings in order, so mostly just the new ones at the end are sorted.
    sort_tail(entries_, [](const Entry& a, const Entry& b) {
        return a.range != b.range ? a.range < b.range : comes_before(a.listed(), b.listed());
    });

    FindingList visible(entries_.size());
    std::size_t count = 0;
    for (const Entry& entry : entries_) {
        const ListedFinding finding = entry.listed();
        const Visibility needed = finding.is_error() ? Visibility::errors : Visibility::all;
        if (visibility_[entry.posting] >= needed && entry.range.size() >= least_size)
            visible[count++] = finding;
    }
    visible.resize(count);
    return visible;
}

void FindingBoard::drop_withdrawn() {
    std::erase_if(entries_, [&](const Entry& entry) { return !visibility_[entry.posting]; });
    for (const PostingId posting : std::exchange(withdrawn_, {})) visibility_.release(posting);
}

/// After a single change, only the findings that it has touched need be asked where they are.
void FindingBoard::follow_text() {
    const auto [number, removed, inserted] = text_.last_change();
    const std::uint64_t changes = number - std::exchange(last_change_, number);
    if (changes == 0) return;
    for (Entry& entry : entries_) {
        Range& range = entry.range;
        if (changes > 1 || range.touches(removed)) {
            range = entry.details->place.range();
        } else if (range.begin > removed.end) {
            range = {range.begin - removed.size() + inserted,
                     range.end - removed.size() + inserted};
        }
    }
}

FindingBoard::Posting& FindingBoard::Posting::operator=(Posting&& other) noexcept {
    withdraw();
    board_ = std::exchange(other.board_, nullptr);
    id_ = other.id_;
    return *this;
}

void FindingBoard::Posting::set_visibility(Visibility visibility) {
    if (!empty()) board_->visibility_[id_] = visibility;
}

void FindingBoard::Posting::withdraw() {
    if (empty()) return;
    board_->visibility_[id_].reset();
    std::exchange(board_, nullptr)->withdrawn_.push_back(id_);
}

}  // namespace tipls
