/// `unsupported`: tipls accepts a construct that the target tool does not.

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <string>

#include "analysis/checks/driver/all_checks.hpp"
#include "analysis/checks/support/unsupported_constructs.hpp"
#include "analysis/language/syntax/quote.hpp"
#include "analysis/language/syntax/views.hpp"
#include "analysis/transform/editing/layout.hpp"
#include "analysis/transform/editing/rewriter.hpp"

namespace tipls {
namespace {

/// Rewrites the outermost operator or literal of an expression for a smaller dialect, as `i < 3` to
/// `3 > i`. No equivalent may observably evaluate an operand at another time or more often.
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

Action replacing(const Function& function, ExprRef ref, const PrintedExpr& printed) {
    return {"Change to " + quote(printed.text),
            edits_by(function, [=](Rewriter& rewriter) { rewriter.replace(ref, printed); })};
}

Action enclosing(ExprRef ref) {
    return {fmt::format("Put {} in parentheses", quote(ref.expr->text)), [ref] {
                const auto [begin, end] = ref.range();
                return Edits{{{begin, begin}, "("}, {{end, end}, ")"}};
            }};
}

/// Where records are shared, a variable for `r.a` is as good as `r.a` itself.
std::optional<Action> naming_record(const Function& function, const Statement& leaf,
                                    const Expr& lvalue) {
    const bool can_be_named =
        &lvalue == target_of(leaf) && (!is_loop(*leaf.parent) || &leaf == &body_of(*leaf.parent));
    if (function.tree().tool().semantics.records_are_values || !can_be_named) return std::nullopt;
    const Expr& record = ast::Field(lvalue).record();
    return Action{fmt::format("Keep {} in a variable", quote(record.text)),
                  edits_by(function, [&leaf, &record](Rewriter& rewriter) {
                      rewriter.replace(leaf, record,
                                       rewriter.evaluate_before(leaf, record, "record"));
                  })};
}

std::optional<Action> fix_for_expression(const Function& function, const Statement& leaf,
                                         const UnsupportedConstruct& unsupported) {
    const ExprRef ref{&leaf, unsupported.expr};
    const Notation notation = function.tree().notation();
    if (!unsupported.construct || unsupported.construct == Construct::literal_past_32_bits ||
        unsupported.construct == Construct::least_32_bit_literal) {
        const auto equivalent = Equivalents(function.flow().model(), notation).of(*ref.expr);
        return equivalent ? std::optional(replacing(function, ref, *equivalent)) : std::nullopt;
    }
    switch (*unsupported.construct) {
    case Construct::double_minus:
    case Construct::chained_comparison:
    case Construct::field_before_product:
    case Construct::field_of_value:
    case Construct::call_of_value: return enclosing(ref);
    case Construct::parenthesised_lvalue:
        return replacing(function, ref, print_expr(*ref.expr, notation));
    case Construct::address_of_dereference: {
        const ast::Access dereference(without_parentheses(ast::Unary(*ref.expr).operand()));
        return replacing(function, ref, print_expr(dereference.base(), notation));
    }
    case Construct::nested_lvalue: return naming_record(function, leaf, *ref.expr);
    default: return std::nullopt;
    }
}

std::optional<Action> expanding_update(const Function& function, const Statement& update) {
    const Expr& target = *target_of(update);
    const Effects effects = effects_of(target, function.flow().model());
    if (effects.has_io || !effects.writes.empty()) return std::nullopt;

    const Notation notation = function.tree().notation();
    const PrintedExpr lvalue = print_expr(target, notation);
    const Operator op =
        update.kind == StatementKind::increment ? Operator::add : Operator::subtract;
    const std::string value = print_binary(lvalue, op, {"1"}, notation).text;
    return Action{"Change to " + quote(fmt::format("{} = {}", lvalue.text, value)),
                  edits_by(function, [&update, lvalue, value](Rewriter& rewriter) {
                      rewriter.replace_by_assignment(update, lvalue.text, value);
                  })};
}

std::optional<Action> fix_for_statement(const Function& function, const Statement& statement,
                                        const UnsupportedConstruct& unsupported) {
    if (unsupported.construct == Construct::poly) {
        return Action{"Remove `poly`", [&function, &statement] {
                          const Layout layout(function.tree());
                          const auto [begin, end] = layout.poly_of(statement);
                          return Edits{{{layout.skip_blanks_back(begin), end}, ""}};
                      }};
    }
    if (is_update(statement) && unsupported.place == statement.range())
        return expanding_update(function, statement);
    if (statement.kind == StatementKind::skip) {
        return Action{"Remove the `;`", edits_by(function, [&statement](Rewriter& rewriter) {
                          rewriter.remove(statement);
                      })};
    }
    if (statement.kind != StatementKind::for_loop) return std::nullopt;
    return Action{"Change to a `while` loop", edits_by(function, [&statement](Rewriter& rewriter) {
                      rewriter.write_as_while(statement);
                  })};
}

void report_unsupported(const Function& function, Range place, std::string_view subject,
                        Reporter& reporter, std::optional<Action> fix = {}) {
    reporter.report({Code::unsupported, place,
                     fmt::format("{} does not accept {}", function.tree().tool().title, subject)});
    if (fix) reporter.add_fix(std::move(*fix));
}

void report_constructs(const Function& function, const Statement& statement, Reporter& reporter) {
    if (statement.error) return;
    for (const UnsupportedConstruct& unsupported :
         unsupported_constructs_in(statement, function.tree())) {
        report_unsupported(function, unsupported.place, unsupported.subject, reporter,
                           unsupported.expr != nullptr
                               ? fix_for_expression(function, statement, unsupported)
                               : fix_for_statement(function, statement, unsupported));
    }
}

void check_locals(const Function& function, Reporter& reporter) {
    const auto check_names = [&](const Statement& statement, std::span<const Expr> names) {
        for (const Expr& name : names) {
            if (statement.error || !function.scope().functions().contains(name.text)) continue;
            report_unsupported(
                function, statement.range_of(name),
                fmt::format("a variable with the name of the function {}", quote(name.text)),
                reporter);
        }
    };
    check_names(function.statement(), function.parameters());
    for (const Statement* line : function.statement_index().declarations())
        check_names(*line, line->exprs);
}

void check_fragment(const Function& fragment, Reporter& reporter) {
    const auto& items = fragment.body().children;
    const auto first = std::ranges::find_if(
        items, [](const StatementPtr& item) { return item->kind != StatementKind::function; });
    // A stray brace makes a false fragment, and a lone `;` has its own error.
    if (first == items.end() || (*first)->error || (*first)->kind == StatementKind::skip ||
        fragment.has_unreliable_cfg())
        return;
    const Range range = (*first)->range();
    const Text& text = fragment.tree().text();
    report_unsupported(fragment,
                       {range.begin, std::min(range.end, text.line(text.line_of(range.begin)).end)},
                       "a statement outside any function", reporter);
}

}  // namespace

void check_leaf_support(Facts& facts, const Statement& leaf, Reporter& reporter) {
    if (facts.function().tree().tool().target != Target::any)
        report_constructs(facts.function(), leaf, reporter);
}

void check_function_support(const Function& function, Reporter& reporter) {
    const Tool& tool = function.tree().tool();
    if (tool.target == Target::any) return;
    if (function.is_fragment()) {
        if (tool.dialect < Dialect::textbook) check_fragment(function, reporter);
    } else {
        report_constructs(function, function.statement(), reporter);
    }
    for (const Statement* statement : function.statement_index().non_plain_compounds())
        report_constructs(function, *statement, reporter);
    if (tool.refuses.contains(Construct::local_named_as_function)) check_locals(function, reporter);
}

}  // namespace tipls
