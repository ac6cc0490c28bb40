#pragma once

#include <algorithm>
#include <iterator>
#include <map>
#include <set>

#include "analysis/transform/passes/support/pass_context.hpp"

namespace tipls {

/// The places of the steps that have been chosen so far.
class Claims {
public:
    /// Chooses the step, unless its ranges overlap those of an earlier one.
    bool admit(const PassStep& step) {
        if (shared_loops_.contains(step.loop)) return true;
        std::vector<Range> wanted = step.claims;
        wanted.push_back(step.loop != nullptr ? step.loop->range() : step.place);
        if (std::ranges::any_of(wanted, [&](Range range) { return overlaps(range); })) return false;
        for (const Range range : wanted) add(range);
        if (step.loop != nullptr) shared_loops_.insert(step.loop);
        return true;
    }

    bool overlaps(Range range) const {
        const auto after = ends_.lower_bound(range.end);
        return after != ends_.begin() && range.begin < std::prev(after)->second;
    }

    void add(Range range) {
        while (overlaps(range)) {
            const auto other = std::prev(ends_.lower_bound(range.end));
            range = hull(range, {other->first, other->second});
            ends_.erase(other);
        }
        ends_.emplace(range.begin, range.end);
    }

private:
    std::map<Offset, Offset> ends_;  ///< The end of each range by its start. They are disjoint.
    std::set<const Statement*> shared_loops_;
};

}  // namespace tipls
