#include "analysis/checks/support/equivalents.hpp"

#include <cstdlib>
#include <string>

#include "analysis/language/syntax/views.hpp"

namespace tipls {
namespace {

class Equivalents {
public:
    Equivalents(const MemoryModel& model, const Notation& notation)
        : model_(model), notation_(notation) {}

    std::optional<PrintedExpr> of(const Expr& expr) const {
        switch (expr.kind) {
        case ExprKind::boolean: return PrintedExpr(std::to_string(literal_value(expr)));
        case ExprKind::integer:
            if (notation_.tool().semantics.integer_bits < 64) return std::nullopt;
            return of_number(literal_value(expr));
        case ExprKind::unary: return of_unary(expr);
        case ExprKind::binary: return of_binary(expr);
        default: return std::nullopt;
        }
    }

private:
    PrintedExpr of_number(std::int64_t number) const {
        constexpr std::int64_t billion = 1'000'000'000;
        if (fits_in_32_bits(number)) return std::to_string(number);
        PrintedExpr billions =
            join(of_number(number / billion), Operator::multiply, std::to_string(billion));
        if (number % billion == 0) return billions;
        return join(billions, number > 0 ? Operator::add : Operator::subtract,
                    std::to_string(std::abs(number % billion)));
    }

    PrintedExpr of_unary(const Expr& expr) const {
        const PrintedExpr operand = print_expr(ast::Unary(expr).operand(), notation_);
        if (expr.op == Operator::negate) return join({"0"}, Operator::subtract, operand);
        if (notation_.dialect < Dialect::sip) return negated(operand);
        return {"not " + operand.in({ExprKind::unary}, notation_),
                {ExprKind::unary, expr.op, Precedence::prefix}};
    }

    std::optional<PrintedExpr> of_binary(const Expr& expr) const {
        using enum Operator;
        const ast::Binary binary(expr);
        const PrintedExpr left = print_expr(binary.left(), notation_);
        const PrintedExpr right = print_expr(binary.right(), notation_);
        const Effects first = effects_of(binary.left(), model_);
        const Effects second = effects_of(binary.right(), model_);
        const bool can_swap = !order_matters(first, second);
        const auto when = [](bool holds, PrintedExpr printed) {
            return holds ? std::optional(std::move(printed)) : std::nullopt;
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
        case eager_or: return of_connective(binary, expr.op);
        case and_then:
        case or_else:
            return when(can_always_run(second),
                        of_connective(binary, expr.op == and_then ? eager_and : eager_or));
        default: return std::nullopt;
        }
    }

    /// A variable may be unwritten just where `&&` or `||` keeps it from being read.
    bool can_always_run(const Effects& operand) const {
        const bool may_stop =
            notation_.tool().semantics.stops_at_unwritten_read && !operand.reads.empty();
        return operand.is_unobservable() && operand.writes.empty() && !may_stop;
    }

    PrintedExpr of_connective(ast::Binary binary, Operator eager) const {
        if (notation_.dialect >= Dialect::sip) {
            return join(print_expr(binary.left(), notation_), eager,
                        print_expr(binary.right(), notation_));
        }
        const PrintedExpr left = truth_of(binary.left());
        const PrintedExpr right = truth_of(binary.right());
        if (eager == Operator::eager_and) return join(left, Operator::multiply, right);
        return join(join(left, Operator::add, right), Operator::greater, {"0"});
    }

    /// An expression that is 1 if `expr` holds, and otherwise 0.
    PrintedExpr truth_of(const Expr& expr) const {
        const PrintedExpr value = print_expr(expr, notation_);
        return is_boolean(value.form.op) ? value : negated(negated(value));
    }

    PrintedExpr negated(const PrintedExpr& test) const {
        return join(test, Operator::equal, {"0"});
    }

    /// Adds the parentheses that either grouping needs, since `a > b == 0` is hard to read.
    PrintedExpr join(const PrintedExpr& left, Operator op, const PrintedExpr& right) const {
        const bool is_strict = notation_.tool().groups_to_the_right;
        return print_binary(
            left, op, right,
            is_strict ? notation_
                      : Notation{.dialect = Dialect::minimal, .shadowed = notation_.shadowed});
    }

    const MemoryModel& model_;
    const Notation& notation_;
};

}  // namespace

std::optional<PrintedExpr> equivalent_of(const Expr& expr, const MemoryModel& model,
                                         const Notation& notation) {
    return Equivalents(model, notation).of(expr);
}

}  // namespace tipls
