#pragma once

#include <map>
#include <set>

#include "analysis/transform/passes/support/pass_context.hpp"

namespace tipls {

/// The places of the steps that have been chosen so far.
class Claims {
public:
    /// Chooses the step, unless its ranges overlap those of an earlier one.
    bool admit(const PassStep& step);

    bool overlaps(Range range) const;
    void add(Range range);

private:
    std::map<Offset, Offset> ends_;  ///< The end of each range by its start. They are disjoint.
    std::set<const Statement*> shared_loops_;
};

}  // namespace tipls
