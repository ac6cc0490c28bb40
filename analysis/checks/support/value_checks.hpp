/// What the checks share that rest on intervals.

#pragma once

#include "analysis/checks/driver/reporter.hpp"
#include "analysis/dataflow/analyses/intervals.hpp"
#include "analysis/dataflow/framework/facts.hpp"

namespace tipls {

/// A statement that does not parse may be the `if` that was meant to guard the next one.
inline bool values_can_be_trusted(const Function& function) {
    return function.statement_index().with_syntax_errors().empty();
}

/// Whether it is the branch of an `if` that reports a failed check. When no run takes it, the
/// check holds, which is what its author hoped for.
inline bool is_failure_branch(const Statement& statement) {
    if (statement.parent->kind != StatementKind::branch) return false;
    const Statement* last = &statement;
    while (!last->children.empty()) last = last->children.back().get();
    return last->kind == StatementKind::error;
}

}  // namespace tipls
