#pragma once

#include <string_view>
#include <vector>

#include "analysis/dataflow/framework/facts.hpp"
#include "analysis/transform/passes/support/polynomial.hpp"

namespace tipls {

/// A variable that changes at one place in its loop, by the same amount in each iteration.
struct InductionVariable {
    const Statement* loop;
    VariableId id;
    std::string_view name;
    /// The `i = i + h`, `i++` or `i--`, or the variable in the head of a range loop.
    const Statement* update;
    Polynomial step;
    /// The value in the first iteration, in terms of the values before the loop.
    Polynomial start;

    bool is_updated_in_head() const { return update->parent == loop && update != &body_of(*loop); }
};

/// The induction variables in source order. A loop with a label has none.
std::vector<InductionVariable> induction_variables_of(Facts& facts, const Statement& loop);

}  // namespace tipls
