#pragma once

#include "analysis/dataflow/assignments.hpp"
#include "analysis/dataflow/facts.hpp"
#include "analysis/solver/set_lattices.hpp"

namespace tipls {

/// `x = e` is available if every path has run it, and has changed neither x nor e since.
/// Blind spot: where one branch runs `x = e` and the other `y = e`, nothing is available.
struct AvailableAssignments {
    using Domain = MustSet;
    static constexpr Direction direction = Direction::forward;

    explicit AvailableAssignments(Facts& facts)
        : assignments(facts.get<Assignments>()), universe(assignments.all()) {}

    Domain boundary() const { return IdSet{}; }

    IdSet kill(const Node& node, const IdSet& among) const {
        return assignments.involving(node.writes(), among);
    }

    Domain transfer(const Node& node, Domain available) const {
        available -= kill(node, available.ids());
        available |= assignments.made_by(node, universe);
        return available;
    }

    const Assignments& assignments;
    IdSet universe;
};

}  // namespace tipls
