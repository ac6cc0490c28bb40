/// Helpers for the checks that rest on intervals.

#pragma once

#include <functional>

#include "analysis/checks/driver/reporter.hpp"
#include "analysis/dataflow/analyses/intervals.hpp"
#include "analysis/dataflow/framework/facts.hpp"

namespace tipls {

inline bool is_reachable(Facts& facts, const Node& node) {
    return facts.of<Intervals>().before(node.id()).is_reachable();
}

bool has_opaque_node(const Flow& flow);

/// A statement that does not parse may be the `if` that was meant to guard the next one.
inline bool values_can_be_trusted(const Function& function) {
    return function.statement_index().with_syntax_errors().empty();
}

/// Whether the statement is the branch of an `if` that reports a failed self-check. When no run
/// takes it, the self-check holds, which is what its author hoped for.
inline bool is_failure_branch(const Statement& statement) {
    if (statement.parent->kind != StatementKind::branch) return false;
    const Statement* last = &statement;
    while (!last->children.empty()) last = last->children.back().get();
    return last->kind == StatementKind::error;
}

/// Visits each access of this kind that may trap, and that its statement evaluates unconditionally.
/// Visits none in a function whose values cannot be trusted.
void for_each_unconditional_access(Facts& facts, ExprKind kind,
                                   const std::function<void(const Node&, const Expr&)>& visit);

}  // namespace tipls
