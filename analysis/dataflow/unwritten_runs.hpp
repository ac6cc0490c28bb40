#pragma once

#include "analysis/dataflow/intervals.hpp"

namespace tipls {

/// The intervals of only those runs that have not yet written one variable. Where it has the
/// bottom, every run has written it, even if some path has not: as after a loop that surely runs,
/// or under a second test of the flag that guarded the assignment.
/// Blind spot: that of intervals. A second `a < b` is not known to go as the first did.
struct UnwrittenRuns {
    using Domain = Intervals::Domain;
    static constexpr Direction direction = Direction::forward;

    Domain boundary() const { return Intervals{}.boundary(); }
    Domain transfer(const Node& node, Domain values) const;
    Domain assume(const Node& test, bool outcome, Domain values) const;

    VariableId variable;
};

}  // namespace tipls
