#include "analysis/dataflow/value_analysis.hpp"

#include <optional>
#include <utility>

#include "analysis/cfg/function.hpp"
#include "analysis/dataflow/constants.hpp"
#include "analysis/dataflow/intervals.hpp"
#include "analysis/dataflow/operators.hpp"
#include "analysis/dataflow/signs.hpp"

namespace tipls {
namespace {

/// Evaluates the expressions of one node on abstract values.
template <AbstractValue Value>
class AbstractEvaluator {
public:
    using Values = Environment<Value>;

    /// What is known after a condition, for each way that it can go.
    struct Outcomes {
        Values if_true, if_false;
    };

    explicit AbstractEvaluator(const Node& node) : node_(node) {}

    Value evaluate(const Expr& expr, const Values& values) const {
        if (!values.is_reachable()) return {};
        switch (expr.kind) {
        case ExprKind::integer:
        case ExprKind::boolean: return Value::exactly(literal_value(expr));
        case ExprKind::name: return node_.is_steady(expr) ? values[expr.id] : Value::any();
        case ExprKind::parenthesis: return evaluate(expr[0], values);
        case ExprKind::unary:
        case ExprKind::binary: return evaluate_operation(expr, values);
        case ExprKind::conditional: {
            const Outcomes test = decide(expr[0], values);
            return join(evaluate(expr[1], test.if_true), evaluate(expr[2], test.if_false));
        }
        case ExprKind::length: return Value::any().where(Operator::greater_equal, zero());
        case ExprKind::call: {
            const std::optional<std::int64_t> result = node_.flow().model().constant_result(expr);
            return result ? Value::exactly(*result) : Value::any();
        }
        default: return Value::any();
        }
    }

    Outcomes decide(const Expr& written, const Values& values) const {
        const Expr& condition = without_parentheses(written);
        switch (condition.op) {
        case Operator::logical_not: {
            const Outcomes inner = decide(condition[0], values);
            return {inner.if_false, inner.if_true};
        }
        case Operator::both:
        case Operator::and_then: {
            const Outcomes left = decide(condition[0], values);
            const Outcomes right = decide(condition[1], left.if_true);
            return {right.if_true, join(left.if_false, right.if_false)};
        }
        case Operator::either:
        case Operator::or_else: {
            const Outcomes left = decide(condition[0], values);
            const Outcomes right = decide(condition[1], left.if_false);
            return {join(left.if_true, right.if_true), right.if_false};
        }
        default:
            if (is_comparison(condition.op)) return compare(condition, values);
            const Value value = evaluate(condition, values);
            return {learn(condition, value.where(Operator::not_equal, zero()), values),
                    learn(condition, value.where(Operator::equal, zero()), values)};
        }
    }

    /// What the node assigns to its target.
    Value assigned(const Values& values) const {
        const Statement& leaf = *node_.leaf();
        if (leaf.kind == StatementKind::assignment) return evaluate(leaf.exprs[1], values);
        if (leaf.kind == StatementKind::loop_bind) return counted_by(leaf.parent->child(2));
        return Value::apply(
            leaf.kind == StatementKind::increment ? Operator::add : Operator::subtract,
            evaluate(leaf.exprs[0], values), Value::exactly(1));
    }

private:
    static Value zero() { return Value::exactly(0); }

    Value evaluate_operation(const Expr& expr, const Values& values) const {
        if (expr.op == Operator::negate) {
            return Value::apply(Operator::subtract, zero(), evaluate(expr[0], values));
        }
        if (!is_test(expr.op)) {
            return Value::apply(expr.op, evaluate(expr[0], values), evaluate(expr[1], values));
        }
        const Outcomes outcomes = decide(expr, values);
        return join(outcomes.if_true.is_reachable() ? Value::exactly(1) : Value{},
                    outcomes.if_false.is_reachable() ? zero() : Value{});
    }

    Outcomes compare(const Expr& comparison, const Values& values) const {
        const Value left = evaluate(comparison[0], values);
        const Value right = evaluate(comparison[1], values);
        const auto given = [&](Operator op) {
            return learn(comparison[0], left.where(op, right),
                         learn(comparison[1], right.where(mirror_of(op), left), values));
        };
        return {given(comparison.op), given(negation_of(comparison.op))};
    }

    Values learn(const Expr& operand, const Value& value, Values values) const {
        if (value == Value{}) return {};
        const Expr& inner = without_parentheses(operand);
        if (node_.is_steady(inner)) values.set(inner.id, value);
        return values;
    }

    /// The bounds were evaluated before the loop, so no variable's present value tells of them.
    Value counted_by(const Statement& source) const {
        if (source.error || source.exprs.size() == 1) return Value::any();
        const auto part = [&](int index) { return evaluate(source.exprs[index], Values::top()); };
        const Value step = source.exprs.size() == 3 ? part(2) : Value::exactly(1);
        const auto counting = [&](Operator away, Operator short_of, Operator step_sign) {
            if (step.where(step_sign, zero()) == Value{}) return Value{};
            return Value::any().where(away, part(0)).where(short_of, part(1));
        };
        using enum Operator;
        return join(counting(greater_equal, less, greater_equal),
                    counting(less_equal, greater, less));
    }

    const Node& node_;
};

}  // namespace

template <AbstractValue Value>
Environment<Value> ValueAnalysis<Value>::transfer(const Node& node, Domain values) const {
    const Effects& effects = node.effects();
    if (!values.is_reachable()) return values;
    if (effects.is_opaque) return Domain::top();

    if (const Expr* asserted = node.asserted()) {
        values = AbstractEvaluator<Value>(node).decide(*asserted, values).if_true;
        if (!values.is_reachable()) return values;
    }
    const bool assigns = effects.overwrites != no_id;
    const Value value = assigns ? AbstractEvaluator<Value>(node).assigned(values) : Value{};
    if (effects.touches_memory) {
        values.forget(node.writes() & node.flow().function().scope().variables());
    }
    if (assigns) values.set(effects.overwrites, value);
    return values;
}

template <AbstractValue Value>
Environment<Value> ValueAnalysis<Value>::assume(const Node& test, bool outcome,
                                                Domain values) const {
    if (test.leaf()->kind != StatementKind::test || test.effects().is_opaque) return values;
    auto outcomes = AbstractEvaluator<Value>(test).decide(test.leaf()->exprs[0], values);
    return std::move(outcome ? outcomes.if_true : outcomes.if_false);
}

template <AbstractValue Value>
Value ValueAnalysis<Value>::value_of(const Expr& expr, const Node& node, const Domain& before) {
    if (node.effects().is_opaque) return before.is_reachable() ? Value::any() : Value{};
    return AbstractEvaluator<Value>(node).evaluate(expr, before);
}

template struct ValueAnalysis<Constant>;
template struct ValueAnalysis<Interval>;
template struct ValueAnalysis<Sign>;

}  // namespace tipls
