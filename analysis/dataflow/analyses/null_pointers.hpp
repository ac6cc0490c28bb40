#pragma once

#include "analysis/dataflow/framework/analysis.hpp"

namespace tipls {

/// The variables that are `null` on every path, by an assignment or by a test.
/// Blind spot: it follows variables alone, so a `null` that was stored in memory is lost.
struct NullPointers {
    using Domain = MustSet<VariableId>;
    static constexpr Direction direction = Direction::forward;
    static constexpr Parts parts{.assume = true};

    Domain boundary() const { return VariableSet{}; }

    Domain transfer(const Node& node, Domain nulls) const {
        if (const Expr* asserted = node.asserted()) nulls = given(*asserted, true, node, nulls);
        const Expr* value = node.assigned_value();
        const bool assigns_null = value != nullptr && is_null(*value, node, nulls);
        const VariableSet gen = assigns_null ? node.overwrites() : VariableSet{};
        return (nulls - (node.writes() - gen)) | gen;
    }

    Domain assume(const Node& test, bool outcome, const Domain& nulls) const {
        return test.condition() != nullptr ? given(*test.condition(), outcome, test, nulls) : nulls;
    }

    /// Whether an expression of the node is surely null, given the facts `before` the node.
    static bool is_null(const Expr& written, const Node& node, const Domain& before) {
        const Expr& expr = without_parentheses(written);
        if (expr.kind == ExprKind::call) return node.flow().model().must_facts_at(expr).is_null;
        return expr.kind == ExprKind::null ||
               (node.is_unchanged_by_calls(expr) && before.contains(expr.variable));
    }

private:
    /// The facts once a condition has had this outcome.
    static Domain given(const Expr& written, bool outcome, const Node& test, const Domain& nulls) {
        const Expr& condition = without_parentheses(written);
        const Operator op = condition.op;
        if (op == Operator::logical_not)
            return given(ast::Unary(condition).operand(), !outcome, test, nulls);
        if (!is_boolean(op) || precedence_of(op) == Precedence::ordering) return nulls;

        const ast::Binary sides(condition);
        if (!is_comparison(op)) {
            const Domain left = given(sides.left(), outcome, test, nulls);
            const bool needs_both = outcome == (precedence_of(op) == Precedence::conjunction);
            return needs_both ? given(sides.right(), outcome, test, left)
                              : join(left, given(sides.right(), outcome, test, nulls));
        }
        const bool are_equal = outcome == (op == Operator::equal);
        const bool left_is_null = is_null(sides.left(), test, nulls);
        const bool right_is_null = is_null(sides.right(), test, nulls);
        if (left_is_null && right_is_null) return are_equal ? nulls : Domain{};
        const Expr& other = without_parentheses(left_is_null ? sides.right() : sides.left());
        const bool learns =
            are_equal && (left_is_null || right_is_null) && test.is_unchanged_by_calls(other);
        return learns ? nulls | VariableSet{other.variable} : nulls;
    }
};

}  // namespace tipls
