#pragma once

#include <vector>

#include "analysis/interprocedural/points_to.hpp"

namespace tipls {

/// Who may call whom, as the points-to sets of the called expressions have it.
class CallGraph {
public:
    explicit CallGraph(const PointsTo& points_to);

    /// In source order. Where PointsTo::calls_unknown() holds, there may be others.
    std::vector<FunctionIndex> callees_of(ConstraintId call) const;
    /// What a call of the top may enter: the functions that are used as values, and have escaped.
    std::vector<FunctionIndex> escaped_values(std::uint32_t parameters) const;
    /// Whether a chain of known calls leads from the function back to it.
    bool is_recursive(FunctionIndex function) const { return is_recursive_[function]; }
    /// Whether a run comes to the function by calls that no test guards.
    bool is_unguarded(FunctionIndex function) const { return is_unguarded_[function]; }

private:
    void find_recursion();
    void find_unguarded();
    void find_escaped_values();
    void for_each_call_in(FunctionIndex function, auto&& visit) const;

    const PointsTo& points_to_;
    std::vector<bool> is_recursive_;
    std::vector<bool> is_unguarded_;
    IdSet<FunctionIndex> escaped_values_;
};

}  // namespace tipls
