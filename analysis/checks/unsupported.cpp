/// `unsupported`: tipls accepts a construct that the target tool does not.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/checks/driver/all_checks.hpp"
#include "analysis/checks/support/equivalents.hpp"
#include "analysis/checks/support/unsupported_constructs.hpp"
#include "analysis/language/syntax/quote.hpp"
#include "analysis/language/syntax/views.hpp"
#include "analysis/transform/editing/layout.hpp"
#include "analysis/transform/editing/rewriter.hpp"

namespace tipls {
namespace {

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
        const auto equivalent = equivalent_of(*ref.expr, function.flow().model(), notation);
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
    std::vector<Action> fixes;
    if (fix) fixes.push_back(std::move(*fix));
    reporter.report({Code::unsupported, place,
                     fmt::format("{} does not accept {}", function.tree().tool().title, subject)},
                    std::move(fixes));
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
    // After a stray brace the rest of a function looks like a fragment. A lone `;` has its own
    // error.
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
