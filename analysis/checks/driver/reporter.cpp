#include "analysis/checks/driver/reporter.hpp"

#include <utility>

namespace tipls {

TrackedFinding::TrackedFinding(const Text& text, Finding finding, std::vector<Action> fixes)
    : code(finding.code),
      place(text, finding.range),
      message(std::move(finding.message)),
      actions(std::move(fixes)) {
    for (Link& link : finding.links) links.emplace_back(text, std::move(link));
}

Finding TrackedFinding::snapshot() const {
    Finding result{code, place.range(), message};
    for (const MovingLink& link : links) result.links.push_back({link.place.range(), link.message});
    return result;
}

void Reporter::report(Finding finding, std::vector<Action> actions) {
    findings_.emplace_back(*text_, std::move(finding), std::move(actions));
}

void Reporter::watch(Range range) {
    watched_ =
        std::make_unique<MovingRange>(*text_, watched_ ? hull(range, watched_->range()) : range);
}

}  // namespace tipls
