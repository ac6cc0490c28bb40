#include "analysis/checks/support/equivalents.hpp"

#include <cstdlib>
#include <string>

namespace tipls {
namespace {

class Equivalents {
public:
    Equivalents(const MemoryModel& model, const Notation& notation)
        : model_(model), notation_(notation) {}

    std::optional<Phrase> of(const Expr& expr) const {
        switch (expr.kind) {
        case ExprKind::boolean: return Phrase(std::to_string(literal_value(expr)));
        case ExprKind::integer:
            if (notation_.tool().semantics.integer_bits < 64) return std::nullopt;
            return of_number(literal_value(expr));
        case ExprKind::unary: return of_unary(expr);
        case ExprKind::binary: return of_binary(expr);
        default: return std::nullopt;
        }
    }

private:
    Phrase of_number(std::int64_t number) const {
        constexpr std::int64_t billion = 1'000'000'000;
        if (fits_in_32_bits(number)) return std::to_string(number);
        Phrase billions =
            join(of_number(number / billion), Operator::multiply, std::to_string(billion));
        if (number % billion == 0) return billions;
        return join(billions, number > 0 ? Operator::add : Operator::subtract,
                    std::to_string(std::abs(number % billion)));
    }

    Phrase of_unary(const Expr& expr) const {
        const Phrase operand = phrase_of(expr[0], notation_);
        if (expr.op == Operator::negate) return join({"0"}, Operator::subtract, operand);
        if (notation_.dialect < Dialect::sip) return negated(operand);
        return {"not " + operand.in({ExprKind::unary}, notation_),
                {ExprKind::unary, expr.op, Precedence::prefix}};
    }

    std::optional<Phrase> of_binary(const Expr& expr) const {
        using enum Operator;
        const Phrase left = phrase_of(expr[0], notation_);
        const Phrase right = phrase_of(expr[1], notation_);
        const Effects first = effects_of(expr[0], model_);
        const Effects second = effects_of(expr[1], model_);
        const bool can_swap = !order_matters(first, second);
        const auto when = [](bool holds, Phrase phrase) {
            return holds ? std::optional(std::move(phrase)) : std::nullopt;
        };

        switch (expr.op) {
        case not_equal: return negated(join(left, equal, right));
        case less_equal: return negated(join(left, greater, right));
        case less: return when(can_swap, join(right, greater, left));
        case greater_equal: return when(can_swap, negated(join(right, greater, left)));
        case remainder:
            return when(!first.has_io && !second.has_io && (first.writes | second.writes).empty(),
                        join(left, subtract, join(join(left, divide, right), multiply, right)));
        case eager_and:
        case eager_or: return of_connective(expr, expr.op);
        case and_then:
        case or_else:
            return when(can_always_run(second),
                        of_connective(expr, expr.op == and_then ? eager_and : eager_or));
        default: return std::nullopt;
        }
    }

    /// A variable may be unwritten just where `&&` or `||` keeps it from being read.
    bool can_always_run(const Effects& operand) const {
        const bool may_stop =
            notation_.tool().semantics.stops_at_unwritten_read && !operand.reads.empty();
        return operand.is_unobservable() && operand.writes.empty() && !may_stop;
    }

    Phrase of_connective(const Expr& expr, Operator eager) const {
        if (notation_.dialect >= Dialect::sip) {
            return join(phrase_of(expr[0], notation_), eager, phrase_of(expr[1], notation_));
        }
        const Phrase left = truth_of(expr[0]);
        const Phrase right = truth_of(expr[1]);
        if (eager == Operator::eager_and) return join(left, Operator::multiply, right);
        return join(join(left, Operator::add, right), Operator::greater, {"0"});
    }

    /// 0 or 1.
    Phrase truth_of(const Expr& expr) const {
        const Phrase value = phrase_of(expr, notation_);
        return is_boolean(value.form.op) ? value : negated(negated(value));
    }

    Phrase negated(const Phrase& test) const { return join(test, Operator::equal, {"0"}); }

    /// With the parentheses that either grouping needs, since `a > b == 0` is hard to read.
    Phrase join(const Phrase& left, Operator op, const Phrase& right) const {
        const bool is_strict = notation_.tool().groups_to_the_right;
        return phrase_of(
            left, op, right,
            is_strict ? notation_
                      : Notation{.dialect = Dialect::minimal, .shadowed = notation_.shadowed});
    }

    const MemoryModel& model_;
    const Notation& notation_;
};

}  // namespace

std::optional<Phrase> equivalent_of(const Expr& expr, const MemoryModel& model,
                                    const Notation& notation) {
    return Equivalents(model, notation).of(expr);
}

}  // namespace tipls
