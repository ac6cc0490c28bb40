#pragma once

#include <vector>

#include "analysis/interprocedural/points_to.hpp"

namespace tipls {

/// Which functions each call may enter, according to the points-to set of its callee expression.
class CallGraph {
public:
    explicit CallGraph(const PointsTo& points_to);

    /// In source order. Where PointsTo::calls_unknown() holds, there may be others.
    std::vector<FunctionIndex> callees_of(ConstraintId call) const;
    /// The functions of this arity that a call with an unknown callee may enter: those that are
    /// used as values and have escaped.
    std::vector<FunctionIndex> escaped_values(std::uint32_t parameters) const;
    /// Whether a chain of known calls leads from the function back to it.
    bool is_recursive(FunctionIndex function) const { return is_recursive_[function]; }
    /// Whether a run comes to the function by calls that no test guards.
    bool is_unconditional(FunctionIndex function) const { return is_unconditional_[function]; }

private:
    void find_recursion();
    void find_unconditional();
    void find_escaped_values();
    void for_each_call_in(FunctionIndex function, auto&& visit) const;

    const PointsTo& points_to_;
    std::vector<bool> is_recursive_;
    std::vector<bool> is_unconditional_;
    IdSet<FunctionIndex> escaped_values_;
};

}  // namespace tipls
