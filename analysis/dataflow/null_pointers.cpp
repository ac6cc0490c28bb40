#include "analysis/dataflow/null_pointers.hpp"

#include <utility>

namespace tipls {
namespace {

MustSet nulls_given(const Expr& written, bool outcome, const Node& test, MustSet nulls) {
    const Expr& condition = without_parentheses(written);
    const Operator op = condition.op;
    if (op == Operator::logical_not) return nulls_given(condition[0], !outcome, test, nulls);

    const bool is_conjunction = op == Operator::both || op == Operator::and_then;
    if (is_conjunction || op == Operator::either || op == Operator::or_else) {
        const MustSet left = nulls_given(condition[0], outcome, test, nulls);
        return outcome == is_conjunction
                   ? nulls_given(condition[1], outcome, test, left)
                   : join(left, nulls_given(condition[1], outcome, test, nulls));
    }
    if (op != Operator::equal && op != Operator::not_equal) return nulls;

    const bool are_equal = outcome == (op == Operator::equal);
    const bool left_is_null = NullPointers::is_null(condition[0], test, nulls);
    const bool right_is_null = NullPointers::is_null(condition[1], test, nulls);
    if (left_is_null && right_is_null) return are_equal ? nulls : MustSet{};
    const Expr& other = without_parentheses(condition[left_is_null ? 1 : 0]);
    if (are_equal && (left_is_null || right_is_null) && test.is_steady(other)) {
        nulls |= IdSet{other.id};
    }
    return nulls;
}

}  // namespace

MustSet NullPointers::transfer(const Node& node, Domain nulls) const {
    if (const Expr* asserted = node.asserted()) nulls = nulls_given(*asserted, true, node, nulls);
    const Statement* leaf = node.leaf();
    const bool assigns_null = node.effects().overwrites != no_id &&
                              leaf->kind == StatementKind::assignment &&
                              is_null(leaf->exprs[1], node, nulls);
    const IdSet made_null = assigns_null ? node.overwrites() : IdSet{};
    nulls -= node.writes() - made_null;
    nulls |= made_null;
    return nulls;
}

MustSet NullPointers::assume(const Node& test, bool outcome, Domain nulls) const {
    if (test.leaf()->kind != StatementKind::test || test.effects().is_opaque) return nulls;
    return nulls_given(test.leaf()->exprs[0], outcome, test, std::move(nulls));
}

bool NullPointers::is_null(const Expr& expr, const Node& node, const Domain& before) {
    switch (expr.kind) {
    case ExprKind::null: return true;
    case ExprKind::parenthesis: return is_null(expr[0], node, before);
    case ExprKind::name: return before.contains(expr.id) && node.is_steady(expr);
    case ExprKind::call: return node.flow().model().certainties_at(expr).is_null;
    default: return false;
    }
}

}  // namespace tipls
