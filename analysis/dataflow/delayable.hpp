#pragma once

#include "analysis/dataflow/assignments.hpp"
#include "analysis/dataflow/facts.hpp"
#include "analysis/solver/set_lattices.hpp"

namespace tipls {

/// `x = e` can be delayed to a point if every path has run it, and since then has neither read x
/// nor changed x or e. Blind spot: it never delays a load, or an assignment that may trap.
struct Delayable {
    using Domain = MustSet;
    static constexpr Direction direction = Direction::forward;

    explicit Delayable(Facts& facts)
        : assignments(facts.get<Assignments>()), universe(assignments.pure()) {}

    Domain boundary() const { return IdSet{}; }

    IdSet kill(const Node& node, const IdSet& among) const {
        return assignments.assigning(node.reads(), among) |
               assignments.involving(node.writes(), among);
    }

    Domain transfer(const Node& node, Domain delayable) const {
        delayable -= kill(node, delayable.ids());
        delayable |= assignments.made_by(node, universe);
        return delayable;
    }

    const Assignments& assignments;
    IdSet universe;
};

}  // namespace tipls
