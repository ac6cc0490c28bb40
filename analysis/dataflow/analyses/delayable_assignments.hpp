#pragma once

#include "analysis/dataflow/framework/assignments.hpp"
#include "analysis/dataflow/framework/facts.hpp"

namespace tipls {

/// `x = e` can be delayed to a point if every path has run it, and since then has neither read x
/// nor changed x or e.
/// Blind spot: it never delays a load, or an assignment that may trap.
struct DelayableAssignments {
    using Domain = MustSet<AssignmentId>;
    static constexpr Direction direction = Direction::forward;
    static constexpr Parts parts{.gen_kill = true};

    explicit DelayableAssignments(Facts& facts) : assignments(facts.get<Assignments>()) {}

    Domain boundary() const { return AssignmentSet{}; }

    AssignmentSet kill(const Node& node, const Domain& delayable) const {
        return assignments.assigning(node.reads(), delayable.ids()) |
               assignments.involving(node.writes(), delayable.ids());
    }
    AssignmentSet gen(const Node& node) const {
        return assignments.made_by(node, assignments.pure());
    }
    Domain transfer(const Node& node, const Domain& delayable) const {
        return (delayable - kill(node, delayable)) | gen(node);
    }

    const Assignments& assignments;
};

}  // namespace tipls
