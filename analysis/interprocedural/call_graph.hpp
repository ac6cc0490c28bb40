#pragma once

#include <optional>
#include <vector>

#include "analysis/interprocedural/lowered_program.hpp"
#include "analysis/interprocedural/points_to.hpp"

namespace tipls {

/// One call, and the functions that it may enter.
struct Call {
    ExprRef expr_ref;
    std::vector<const Function*> callees;  ///< In source order.
    bool may_enter_others = false;         ///< True if the callee may be unknown.

    bool is_direct() const {
        return without_parentheses(ast::Call(*expr_ref.expr).callee()).meaning == Meaning::function;
    }
};

/// The call graph in terms of the tree. Valid until the next edit.
class CallGraph {
public:
    CallGraph(const LoweredProgram& program, const PointsTo& points_to)
        : program_(program), points_to_(points_to) {}

    /// In source order.
    std::vector<Call> calls_in(ConstraintId function);

private:
    std::vector<ConstraintId> escaped_values(std::uint32_t parameters);

    const LoweredProgram& program_;
    const PointsTo& points_to_;
    std::optional<ConstraintSet> used_as_values_;
};

}  // namespace tipls
