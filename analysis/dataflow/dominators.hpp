#pragma once

#include "analysis/dataflow/analysis.hpp"
#include "analysis/solver/set_lattices.hpp"

namespace tipls {

/// A node dominates a point if every path from the entry to that point passes through it.
/// So d dominates the node n if `after(n)` contains d.
/// Blind spot: every path counts, also one that no run can take.
struct Dominators {
    using Domain = MustSet;
    static constexpr Direction direction = Direction::forward;

    Domain boundary() const { return IdSet{}; }

    Domain transfer(const Node& node, Domain dominators) const {
        dominators |= {node.id()};
        return dominators;
    }
};

}  // namespace tipls
