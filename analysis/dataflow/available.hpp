#pragma once

#include "analysis/cfg/function.hpp"
#include "analysis/dataflow/analysis.hpp"
#include "analysis/solver/set_lattices.hpp"

namespace tipls {

/// An expression is available if every path has evaluated it, and its value has not changed since.
/// Blind spot: it goes by the form of an expression, so `a + b` does not make `b + a` available.
struct Available {
    using Domain = MustSet;
    static constexpr Direction direction = Direction::forward;

    explicit Available(const Flow& flow) : universe(flow.all_terms()) {}
    explicit Available(const TermUniverse& terms) : universe(terms) {}

    Domain boundary() const { return IdSet{}; }

    Domain transfer(const Node& node, Domain available) const {
        available |= node.evaluates(universe);
        available -= node.spoils(available.ids(), universe);
        return available;
    }

    const TermUniverse& universe;
};

/// The same for the expressions that occur twice, since only those can be reused.
struct RepeatedAvailable : Available {
    explicit RepeatedAvailable(const Flow& flow) : Available(flow.function().terms().repeated()) {}
};

}  // namespace tipls
