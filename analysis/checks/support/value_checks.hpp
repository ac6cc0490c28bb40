/// Helpers for the checks that rest on intervals.

#pragma once

#include <algorithm>

#include "analysis/checks/driver/all_checks.hpp"
#include "analysis/dataflow/analyses/intervals.hpp"
#include "analysis/language/semantics/use.hpp"

namespace tipls {

inline bool is_reachable(Facts& facts, const Node& node) {
    return facts.of<Intervals>().before(node.id()).is_reachable();
}

inline bool has_opaque_node(const Flow& flow) {
    return std::ranges::any_of(flow.function().leaves(), [&](const Statement* leaf) {
        return flow.effects(leaf->node).is_opaque;
    });
}

/// False if a statement does not parse: it may be an `if` that was meant to guard the next one.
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

void for_each_unconditional_subexpression(const Expr& expr, const auto& visit) {
    for (std::size_t index = 0; index < expr.operands.size() && !may_skip(expr, index); ++index) {
        for_each_unconditional_subexpression(expr.operands[index], visit);
    }
    visit(expr);
}

/// Visits each access of this kind that may trap, and that its statement evaluates unconditionally.
/// Visits none in a function whose values cannot be trusted.
void for_each_unconditional_access(Facts& facts, ExprKind kind, const auto& visit) {
    const Flow& flow = facts.flow();
    if (!values_can_be_trusted(facts.function()) || has_opaque_node(flow)) return;
    for (const Statement* leaf : facts.function().leaves()) {
        check_cancelled();
        const Node node = flow.node(leaf->node);
        if (!node.effects().may_trap) continue;
        for (const Expr& outermost : leaf->exprs) {
            for_each_unconditional_subexpression(outermost, [&](const Expr& expr) {
                if (expr.kind != kind || is_flat_memory(expr)) return;
                if (flow.model().may_trap(expr, false)) visit(node, expr);
            });
        }
    }
}

}  // namespace tipls
