#pragma once

#include "analysis/dataflow/framework/analysis.hpp"
#include "analysis/language/cfg/function.hpp"

namespace tipls {

/// The locals that nothing has written yet: on some path as a MaySet, on every path as a MustSet.
/// Blind spot: a store or call that may write a variable counts as writing it. So tipls never warns
/// about a variable that a pointer may have set.
template <PowersetLattice Set>
struct Unwritten {
    using Domain = Set;
    static constexpr Direction direction = Direction::forward;
    static constexpr Parts parts{.top = true};

    explicit Unwritten(const Flow& flow)
        : locals(flow.variables() - flow.function().parameter_ids()) {}

    Domain boundary() const { return locals; }
    Domain top(const Flow& /*flow*/) const { return MustLattice<Domain> ? VariableSet{} : locals; }

    Domain transfer(const Node& node, const Domain& unwritten) const {
        return unwritten - node.writes();
    }

    VariableSet locals;
};

}  // namespace tipls
