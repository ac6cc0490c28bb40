#pragma once

#include "analysis/dataflow/framework/analysis.hpp"

namespace tipls {

/// A node dominates a point if every path from the entry to that point passes through it.
/// So d dominates the node n if `after(n)` contains d.
/// Blind spot: every path counts, also one that no run can take.
struct Dominators {
    using Domain = MustSet<NodeId>;
    static constexpr Direction direction = Direction::forward;
    static constexpr Parts parts{.gen_kill = true};

    Domain boundary() const { return NodeSet{}; }

    NodeSet kill(const Node& /*node*/, const Domain& /*dominators*/) const { return {}; }
    NodeSet gen(const Node& node) const { return {node.id()}; }
    Domain transfer(const Node& node, const Domain& dominators) const {
        return dominators | gen(node);
    }
};

}  // namespace tipls
