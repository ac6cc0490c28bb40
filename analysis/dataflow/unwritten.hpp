#pragma once

#include "analysis/cfg/function.hpp"
#include "analysis/dataflow/analysis.hpp"
#include "analysis/solver/set_lattices.hpp"

namespace tipls {

/// The locals that nothing has written yet: on some path as a MaySet, on every path as a MustSet.
/// Blind spot: a store or call that may write a variable counts as writing it, so that a warning
/// which rests on this is never about a variable that a pointer has set.
template <Lattice Set>
struct Unwritten {
    using Domain = Set;
    static constexpr Direction direction = Direction::forward;

    explicit Unwritten(const Flow& flow)
        : locals(flow.function().scope().variables() - flow.function().parameter_ids()) {}

    Domain boundary() const { return locals; }
    MaySet top(const Flow& /*flow*/) const { return locals; }

    Domain transfer(const Node& node, Domain unwritten) const {
        unwritten -= node.writes();
        return unwritten;
    }

    IdSet locals;
};

}  // namespace tipls
