#include "analysis/language/types/advice.hpp"

#include <fmt/format.h>

#include "analysis/language/syntax/printer.hpp"
#include "analysis/language/syntax/quote.hpp"

namespace tipls {
namespace {

bool is_whole_condition(ExprRef where) {
    const StatementKind kind = where.statement->kind;
    return (kind == StatementKind::test || kind == StatementKind::assertion) &&
           where.expr == where.statement->exprs.data();
}

std::string null_test_advice(const Expr& pointer, bool is_negated) {
    const bool binds_loosely = precedence_of(without_parentheses(pointer)) < Precedence::prefix;
    const std::string operand = binds_loosely ? "(" + print(pointer) + ")" : print(pointer);
    return "to test a pointer, write " + quote(operand + (is_negated ? " == null" : " != null"));
}

/// For an expression that is a pointer, where `by` needs an integer.
std::string advice_on_pointer(ExprRef where, const Expr* by) {
    if (by == nullptr) return is_whole_condition(where) ? null_test_advice(*where.expr, false) : "";
    const bool is_truth_value =
        by->kind == ExprKind::conditional || (is_boolean(by->op) && !is_comparison(by->op));
    return is_truth_value ? null_test_advice(*where.expr, by->op == Operator::logical_not) : "";
}

/// For a variable that an earlier `while (p)` or `!p` has made an integer.
std::string advice_on_earlier_test(ExprRef origin) {
    if (origin.expr == nullptr) return "";
    const bool is_negated = origin.expr->op == Operator::logical_not;
    const Expr& tested = without_parentheses(is_negated ? (*origin.expr)[0] : *origin.expr);
    const bool is_tested = is_negated || is_whole_condition(origin);
    return is_tested && tested.meaning == Meaning::variable ? null_test_advice(tested, is_negated)
                                                            : "";
}

}  // namespace

std::string advice_on_mismatch(TypeGraph& graph, ExprRef where, const ExpectedType& expected,
                               TypeGraph::Clash clash) {
    const Expr& expr = *where.expr;
    const bool is_needed = expected.reason == ExpectedType::Reason::needs;
    const bool is_called = is_needed && expected.by != nullptr &&
                           expected.by->kind == ExprKind::call && &(*expected.by)[0] == &expr;
    const bool is_word = expr.kind == ExprKind::input || expr.kind == ExprKind::null ||
                         (expr.kind == ExprKind::alloc && expr.operands.empty());
    if (is_called && is_word)
        return fmt::format("it is no function, so write `{}` without `()`", expr.text);

    const bool pointer_was_found = graph[clash.first].kind == TypeKind::pointer;
    const Type& pointer = graph[pointer_was_found ? clash.first : clash.second];
    const Type& integer = graph[pointer_was_found ? clash.second : clash.first];
    if (pointer.kind != TypeKind::pointer || integer.kind != TypeKind::integer) return "";
    if (expr.text == "0" && !pointer_was_found) return "the pointer to nothing is written `null`";
    std::string advice =
        pointer_was_found && is_needed ? advice_on_pointer(where, expected.by) : "";
    for (const ExprRef origin : {integer.origin, integer.in_callee}) {
        if (advice.empty()) advice = advice_on_earlier_test(origin);
    }
    return advice;
}

}  // namespace tipls
