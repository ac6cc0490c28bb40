#pragma once

#include "analysis/dataflow/analysis.hpp"
#include "analysis/solver/set_lattices.hpp"

namespace tipls {

/// The variables that are `null` on every path, by an assignment or by a test.
/// Blind spot: it follows variables alone, so a `null` that was stored in memory is lost.
struct NullPointers {
    using Domain = MustSet;
    static constexpr Direction direction = Direction::forward;

    Domain boundary() const { return IdSet{}; }
    Domain transfer(const Node& node, Domain nulls) const;
    Domain assume(const Node& test, bool outcome, Domain nulls) const;

    /// For one of the node's expressions, given the variables that are null `before` the node.
    static bool is_null(const Expr& expr, const Node& node, const Domain& before);
};

}  // namespace tipls
