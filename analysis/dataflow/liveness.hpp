#pragma once

#include "analysis/dataflow/analysis.hpp"
#include "analysis/solver/set_lattices.hpp"

namespace tipls {

/// A variable is live if some path reads it before overwriting it.
/// Blind spot: a read counts even if its result is never used. TrueLiveness sees through that.
struct Liveness {
    using Domain = MaySet;
    static constexpr Direction direction = Direction::backward;

    Domain boundary() const { return {}; }
    Domain top(const Flow& flow) const { return flow.variables_and_cells(); }

    Domain transfer(const Node& node, Domain live) const {
        live -= node.overwrites();
        live |= node.reads();
        return live;
    }
};

}  // namespace tipls
