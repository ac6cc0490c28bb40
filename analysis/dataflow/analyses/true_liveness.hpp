#pragma once

#include "analysis/dataflow/framework/analysis.hpp"

namespace tipls {

/// A variable is truly live if its value can still reach something observable.
/// Blind spot: every test counts as observable, even one whose branches do nothing.
struct TrueLiveness {
    using Domain = MaySet<VariableId>;
    static constexpr Direction direction = Direction::backward;
    static constexpr Parts parts{.gen_kill = true, .conditional_gen = true, .top = true};

    Domain boundary() const { return {}; }
    Domain top(const Flow& flow) const { return flow.variables_and_cells(); }

    Domain transfer(const Node& node, Domain live) const {
        const bool needed = node.must_run() || live.intersects(node.writes());
        live -= node.overwrites();
        if (needed) live |= node.reads();
        return live;
    }

    // transfer() again, split into the kill and gen sets that worksheets show.
    VariableSet kill(const Node& node, const Domain& /*live*/) const { return node.overwrites(); }
    VariableSet gen(const Node& node) const {
        return node.must_run() ? node.reads() : VariableSet{};
    }
    VariableSet conditional_gen(const Node& node) const { return node.reads() - gen(node); }
};

}  // namespace tipls
