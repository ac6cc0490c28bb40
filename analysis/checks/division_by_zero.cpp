/// `division-by-zero`: every run that reaches the statement divides by 0 in it.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/checks/support/value_checks.hpp"
#include "analysis/language/syntax/views.hpp"

namespace tipls {
namespace {

bool is_division(const Expr& expr) {
    return expr.op == Operator::divide || expr.op == Operator::remainder;
}

}  // namespace

void check_division_by_zero(Facts& facts, const Statement& leaf, Reporter& reporter) {
    const Node node = facts.flow().node(leaf.node);
    if (!node.effects().may_trap || std::ranges::none_of(leaf.all_exprs, is_division)) return;
    const Intervals::Domain values = facts.of<Intervals>().before(leaf.node);
    effects_of(leaf, facts.flow().model(), [&](const Evaluation& evaluation) {
        if (!evaluation.is_unconditional || !is_division(evaluation.expr)) return;
        const Expr& divisor = without_parentheses(ast::Binary(evaluation.expr).right());
        if (Intervals::value_of(divisor, node, values).known() != 0) return;
        reporter.report(
            {Code::division_by_zero, leaf.range_of(evaluation.expr),
             divisor.kind == ExprKind::integer
                 ? "This divides by zero"
                 : fmt::format("This divides by zero: {} is always 0 here", quoted(divisor))});
    });
}

}  // namespace tipls
