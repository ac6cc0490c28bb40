#pragma once

#include "analysis/dataflow/intervals.hpp"

namespace tipls {

/// The intervals of only those runs that have not yet written one variable. Where it has the
/// bottom, every run has written it, even if some path has not: as after a loop that surely runs,
/// or under a second test of the flag that guarded the assignment.
/// Blind spot: that of intervals. UnwrittenOutcomes knows that a second `a < b` goes as the first.
struct UnwrittenRuns {
    using Domain = Intervals::Domain;
    static constexpr Direction direction = Direction::forward;

    Domain boundary() const { return Intervals{}.boundary(); }
    Domain transfer(const Node& node, Domain values) const;
    Domain assume(const Node& test, bool outcome, Domain values) const;

    VariableId variable = no_id;  ///< Without one, it follows all runs.
};

}  // namespace tipls
