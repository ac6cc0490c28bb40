#pragma once

#include "analysis/dataflow/analysis.hpp"
#include "analysis/solver/set_lattices.hpp"

namespace tipls {

/// A variable is truly live if its value can still reach something observable.
/// Blind spot: every test counts as observable, even one whose branches do nothing.
struct TrueLiveness {
    using Domain = MaySet;
    static constexpr Direction direction = Direction::backward;

    Domain boundary() const { return {}; }
    Domain top(const Flow& flow) const { return flow.variables_and_cells(); }

    Domain transfer(const Node& node, Domain live) const {
        const bool needed = node.must_run() || live.intersects(node.writes());
        live -= node.overwrites();
        if (needed) live |= node.reads();
        return live;
    }
};

}  // namespace tipls
