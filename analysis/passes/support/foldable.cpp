#include "analysis/passes/support/foldable.hpp"

#include "analysis/cfg/function.hpp"
#include "analysis/dataflow/operators.hpp"
#include "analysis/rewrites/phrase.hpp"

namespace tipls {
namespace {

std::optional<Literal> literal_if_small(std::optional<std::int64_t> number, bool is_truth) {
    if (!number || !fits_in_32_bits(*number)) return std::nullopt;
    return Literal{*number, is_truth};
}

std::optional<Literal> fold_operation(const Expr& expr, const Foldable::Domain& values) {
    const std::optional<Literal> left = Foldable::fold(expr[0], values);
    if (!left) return std::nullopt;
    const bool holds = left->number != 0;
    if (expr.kind == ExprKind::conditional) return Foldable::fold(expr[holds ? 1 : 2], values);
    if (expr.op == Operator::negate) return Literal{-left->number};
    if (expr.op == Operator::logical_not) return Literal{holds ? 0 : 1, true};
    if (expr.op == (holds ? Operator::or_else : Operator::and_then)) {
        return Literal{holds ? 1 : 0, true};
    }
    const std::optional<Literal> right = Foldable::fold(expr[1], values);
    if (!right) return std::nullopt;
    return literal_if_small(result_of(expr.op, left->number, right->number), is_test(expr.op));
}

std::optional<Literal> literal_assigned_by(const Statement& leaf, const Foldable::Domain& values) {
    if (leaf.kind == StatementKind::assignment) return Foldable::fold(leaf.exprs[1], values);
    const std::optional<Literal> old = Foldable::fold(leaf.exprs[0], values);
    if (!old || leaf.kind == StatementKind::loop_bind) return std::nullopt;
    return literal_if_small(old->number + (leaf.kind == StatementKind::increment ? 1 : -1), false);
}

}  // namespace

std::string Literal::spelling_in(const Notation& notation) const {
    const bool has_words = notation.language == Language::tip ? notation.dialect == Dialect::sip
                                                              : notation.dialect >= Dialect::sip;
    if (is_truth && has_words && !notation.shadowed.truth_words)
        return number != 0 ? "true" : "false";
    return std::to_string(number);
}

Foldable::Domain Foldable::transfer(const Node& node, Domain values) const {
    if (!values.is_reachable()) return values;
    if (node.effects().is_opaque) return Domain::top();
    values = during(node, std::move(values));
    if (const VariableId target = node.effects().overwrites; target != no_id) {
        values.set(target, {true, literal_assigned_by(*node.leaf(), values)});
    } else if (node.effects().steers) {
        // The head of a range loop may write its variable.
        values.forget(node.writes() & node.flow().function().scope().variables());
    }
    return values;
}

Foldable::Domain Foldable::assume(const Node& test, bool outcome, Domain values) const {
    if (test.leaf()->kind != StatementKind::test || test.effects().is_opaque) return values;
    const std::optional<Literal> result = fold(test.leaf()->exprs[0], values);
    return result && (result->number != 0) != outcome ? Domain{} : values;
}

Foldable::Domain Foldable::during(const Node& node, Domain before) {
    if (node.effects().touches_memory) {
        before.forget(node.writes() & node.flow().function().scope().exposed());
    }
    return before;
}

std::optional<Literal> Foldable::fold(const Expr& expr, const Domain& values) {
    switch (expr.kind) {
    case ExprKind::integer:
    case ExprKind::boolean:
        return literal_if_small(literal_value(expr), expr.kind == ExprKind::boolean);
    case ExprKind::name:
        return expr.meaning == Meaning::variable ? values[expr.id].literal : std::nullopt;
    case ExprKind::parenthesis: return fold(expr[0], values);
    case ExprKind::unary:
    case ExprKind::binary:
    case ExprKind::conditional: return fold_operation(expr, values);
    default: return std::nullopt;
    }
}

}  // namespace tipls
