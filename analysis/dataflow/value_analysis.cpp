#include "analysis/dataflow/value_analysis.hpp"

#include <limits>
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

    explicit AbstractEvaluator(const Node& node)
        : node_(node), bits_(node.flow().function().tree().tool().semantics.integer_bits) {}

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
        if (leaf.kind == StatementKind::loop_bind) {
            // The edges into a round of a range loop have set the variable already.
            return is_range_loop(*leaf.parent) ? values[target_of(leaf)->id] : Value::any();
        }
        return Value::apply(
            leaf.kind == StatementKind::increment ? Operator::add : Operator::subtract,
            evaluate(leaf.exprs[0], values), Value::exactly(1), bits_);
    }

    /// For the start or the step of a range loop: what its variable, which had the value `old`, may
    /// hold afterwards under any RangeCounter.
    Value counted(const Value& old, const Values& values) const {
        const Bounds range = range_at(values);
        const Value passed = join(old, range.from);
        if (node_.leaf()->kind == StatementKind::loop_source) return passed;
        return range.either_way(
            [&](Operator short_of) { return Value::any().where(negation_of(short_of), passed); });
    }

    /// The counter with which a range loop may begin a round, or end, after this node.
    Value counter_if(bool has_round, const Value& variable, const Values& values) const {
        const Bounds range = range_at(values);
        const bool starts = node_.leaf()->kind == StatementKind::loop_source;
        if (!starts && !has_round) return Value::any();
        return range.either_way([&](Operator short_of) {
            return (starts ? range.from : variable)
                .where(has_round ? short_of : negation_of(short_of), range.to);
        });
    }

private:
    static Value zero() { return Value::exactly(0); }

    Value evaluate_operation(const Expr& expr, const Values& values) const {
        if (expr.op == Operator::negate) {
            return Value::apply(Operator::subtract, zero(), evaluate(expr[0], values), bits_);
        }
        if (!is_test(expr.op)) {
            return Value::apply(expr.op, evaluate(expr[0], values), evaluate(expr[1], values),
                                bits_);
        }
        const Outcomes outcomes = decide(expr, values);
        return join(outcomes.if_true.is_reachable() ? Value::exactly(1) : Value{},
                    outcomes.if_false.is_reachable() ? zero() : Value{});
    }

    Outcomes compare(const Expr& comparison, const Values& values) const {
        const Value left = compared(comparison, 0, values);
        const Value right = compared(comparison, 1, values);
        const auto given = [&](Operator op) {
            return learn(comparison[0], left.where(op, right),
                         learn(comparison[1], right.where(mirror_of(op), left), values));
        };
        return {given(comparison.op), given(negation_of(comparison.op))};
    }

    /// After `n > i`, i is below the highest integer, and so `i + 1` does not wrap around. That
    /// takes knowing where the integers end.
    Value compared(const Expr& comparison, int side, const Values& values) const {
        const Value value = evaluate(comparison[side], values);
        if (bits_ == 64 || precedence_of(comparison.op) != Precedence::ordering) return value;
        using Limits = std::numeric_limits<std::int32_t>;
        return value.where(Operator::greater_equal, Value::exactly(Limits::min()))
            .where(Operator::less_equal, Value::exactly(Limits::max()));
    }

    Values learn(const Expr& operand, const Value& value, Values values) const {
        if (value == Value{}) return {};
        const Expr& inner = without_parentheses(operand);
        if (node_.is_steady(inner)) values.set(inner.id, value);
        return values;
    }

    struct Bounds {
        Value from, to, step;

        /// Joins `counting(<)` if it may count up, and `counting(>)` if it may count down.
        Value either_way(auto&& counting) const {
            const bool rises = step.where(Operator::greater_equal, zero()) != Value{};
            const bool falls = step.where(Operator::less, zero()) != Value{};
            return join(rises ? counting(Operator::less) : Value{},
                        falls ? counting(Operator::greater) : Value{});
        }
    };

    /// The bounds are evaluated at the start, so later no variable's value tells of them.
    Bounds range_at(const Values& values) const {
        const Statement& source = node_.leaf()->parent->child(2);
        const Node start = node_.flow().node(source.node);
        const Values known = node_.id() == start.id() ? values : Values::top();
        const auto part = [&](int index) {
            return ValueAnalysis<Value>::value_of(source.exprs[index], start, known);
        };
        return {part(0), part(1), source.exprs.size() == 3 ? part(2) : Value::exactly(1)};
    }

    const Node& node_;
    int bits_;
};

/// For the start or the step of a range loop. It is no_id if the loop counts in something else than
/// a variable.
VariableId loop_variable_of(const Node& node) {
    return node.flow().effects(node.leaf()->parent->child(0).node).overwrites;
}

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
    const bool counts = node.leaf() != nullptr && counts_range(*node.leaf());
    const VariableId target = counts ? loop_variable_of(node) : effects.overwrites;
    Value value;
    if (target != no_id) {
        const AbstractEvaluator<Value> evaluator(node);
        const bool is_kept = !effects.writes_meanwhile.contains(target);
        value = counts ? evaluator.counted(is_kept ? values[target] : Value::any(), values)
                       : evaluator.assigned(values);
    }
    if (effects.touches_memory) {
        values.forget(node.writes() & node.flow().function().scope().variables());
    }
    if (target != no_id) values.set(target, value);
    return values;
}

template <AbstractValue Value>
Environment<Value> ValueAnalysis<Value>::assume(const Node& test, bool outcome,
                                                Domain values) const {
    if (test.effects().is_opaque) return values;
    if (counts_range(*test.leaf())) {
        const VariableId variable = loop_variable_of(test);
        const Value old = variable != no_id ? values[variable] : Value::any();
        const Value counter = AbstractEvaluator<Value>(test).counter_if(outcome, old, values);
        if (counter == Value{}) return {};
        if (outcome && variable != no_id) values.set(variable, counter);
    }
    if (test.leaf()->kind != StatementKind::test) return values;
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
