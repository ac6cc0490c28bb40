#pragma once

#include "analysis/dataflow/framework/assignments.hpp"
#include "analysis/dataflow/framework/facts.hpp"

namespace tipls {

/// `x = e` is available if every path has run it, and has changed neither x nor e since.
/// Blind spot: where one branch runs `x = e` and the other `y = e`, nothing is available.
struct AvailableAssignments {
    using Domain = MustSet<AssignmentId>;
    static constexpr Direction direction = Direction::forward;
    static constexpr Parts parts{.gen_kill = true};

    explicit AvailableAssignments(Facts& facts)
        : assignments(facts.get<Assignments>()), universe(assignments.all()) {}
    AvailableAssignments(const Assignments& numbered, const AssignmentSet& tracked)
        : assignments(numbered), universe(tracked) {}

    Domain boundary() const { return AssignmentSet{}; }

    AssignmentSet kill(const Node& node, const Domain& available) const {
        return assignments.involving(node.writes(), available.ids());
    }
    AssignmentSet gen(const Node& node) const { return assignments.made_by(node, universe); }
    Domain transfer(const Node& node, const Domain& available) const {
        return (available - kill(node, available)) | gen(node);
    }

    const Assignments& assignments;
    const AssignmentSet& universe;
};

}  // namespace tipls
