#pragma once

#include "analysis/dataflow/constants.hpp"
#include "analysis/dataflow/facts.hpp"

namespace tipls {

/// For each variable, the length that its array has on every path. No store can change a length.
/// Blind spot: it follows variables alone, and learns nothing from tests.
struct ArrayLengths {
    using Domain = Environment<Constant>;
    static constexpr Direction direction = Direction::forward;

    Domain boundary() const { return Domain::top(); }
    Domain transfer(const Node& node, Domain lengths) const;

    /// For one of the node's expressions, given the lengths `before` the node.
    Constant length_of(const Expr& array, const Node& node, const Domain& before) const;

    Facts& facts;
};

}  // namespace tipls
