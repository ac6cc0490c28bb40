#pragma once

#include "analysis/cfg/function.hpp"
#include "analysis/dataflow/analysis.hpp"
#include "analysis/solver/set_lattices.hpp"

namespace tipls {

/// An expression is very busy if every path to the exit evaluates it before its value can change.
/// Blind spot: paths that trap or never end do not count, so this alone does not justify hoisting.
struct VeryBusy {
    using Domain = MustSet;
    static constexpr Direction direction = Direction::backward;

    explicit VeryBusy(const Flow& flow) : universe(flow.all_terms()) {}
    explicit VeryBusy(const TermUniverse& terms) : universe(terms) {}

    Domain boundary() const { return IdSet{}; }

    Domain transfer(const Node& node, Domain busy) const {
        busy -= node.spoils(busy.ids(), universe);
        busy |= node.evaluates(universe);
        return busy;
    }

    const TermUniverse& universe;
};

/// The same for the expressions that occur twice, since only those are worth a hint.
struct RepeatedVeryBusy : VeryBusy {
    explicit RepeatedVeryBusy(const Flow& flow) : VeryBusy(flow.function().terms().repeated()) {}
};

}  // namespace tipls
