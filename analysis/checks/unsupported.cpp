/// `unsupported`: tipls reads it, and the target does not.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/checks/driver/all_checks.hpp"
#include "analysis/checks/support/equivalents.hpp"
#include "analysis/checks/support/unsupported_constructs.hpp"
#include "analysis/language/syntax/quote.hpp"
#include "analysis/transform/editing/rewriter.hpp"

namespace tipls {
namespace {

Action replacing(const Function& function, ExprRef spot, const Phrase& phrase) {
    return {"Change to " + quote(phrase.text),
            edits_by(function, [=](Rewriter& rewriter) { rewriter.replace(spot, phrase); })};
}

Action enclosing(ExprRef spot) {
    return {fmt::format("Put {} in parentheses", quote(spot.expr->text)), [spot] {
                const auto [begin, end] = spot.range();
                return Edits{{{begin, begin}, "("}, {{end, end}, ")"}};
            }};
}

/// Where records are shared, a variable for `r.a` is as good as `r.a` itself.
std::optional<Action> naming_record(const Function& function, const Statement& leaf,
                                    const Expr& place) {
    const bool can_be_named =
        &place == target_of(leaf) && (!is_loop(*leaf.parent) || &leaf == &body_of(*leaf.parent));
    if (function.tree().tool().semantics.records_are_values || !can_be_named) return std::nullopt;
    return Action{fmt::format("Keep {} in a variable", quote(place[0].text)),
                  edits_by(function, [&leaf, &record = place[0]](Rewriter& rewriter) {
                      const std::string name = rewriter.declarations().add_fresh("record");
                      rewriter.insert_before(leaf,
                                             rewriter.assignment(name, rewriter.text_of(record)));
                      rewriter.replace(leaf, record, name);
                  })};
}

std::optional<Action> fix_for_expression(const Function& function, const Statement& leaf,
                                         const Refusal& refusal) {
    const ExprRef spot{&leaf, refusal.expr};
    const Notation notation = function.tree().notation();
    if (!refusal.construct || refusal.construct == Construct::literal_past_32_bits ||
        refusal.construct == Construct::least_32_bit_literal) {
        const auto equivalent = equivalent_of(*spot.expr, function.flow().model(), notation);
        return equivalent ? std::optional(replacing(function, spot, *equivalent)) : std::nullopt;
    }
    switch (*refusal.construct) {
    case Construct::double_minus:
    case Construct::chained_comparison:
    case Construct::field_before_product:
    case Construct::field_of_value:
    case Construct::call_of_value: return enclosing(spot);
    case Construct::parenthesised_lvalue:
        return replacing(function, spot, phrase_of(*spot.expr, notation));
    case Construct::address_of_dereference:
        return replacing(function, spot,
                         phrase_of(without_parentheses((*spot.expr)[0])[0], notation));
    case Construct::nested_lvalue: return naming_record(function, leaf, *spot.expr);
    default: return std::nullopt;
    }
}

std::optional<Action> spelling_out_update(const Function& function, const Statement& update) {
    const Expr& target = *target_of(update);
    const Effects effects = effects_of(target, function.flow().model());
    if (effects.has_io || !effects.writes.empty()) return std::nullopt;

    const Notation notation = function.tree().notation();
    const Phrase place = phrase_of(target, notation);
    const Operator op =
        update.kind == StatementKind::increment ? Operator::add : Operator::subtract;
    const std::string value = phrase_of(place, op, {"1"}, notation).text;
    return Action{"Change to " + quote(fmt::format("{} = {}", place.text, value)),
                  edits_by(function, [&update, place, value](Rewriter& rewriter) {
                      rewriter.replace_by_assignment(update, place.text, value);
                  })};
}

std::optional<Action> fix_for_statement(const Function& function, const Statement& statement,
                                        const Refusal& refusal) {
    if (refusal.construct == Construct::poly) {
        return Action{"Remove `poly`", [&function, &statement] {
                          const Layout layout(function.tree());
                          const auto [begin, end] = layout.poly_of(statement);
                          return Edits{{{layout.skip_blanks_back(begin), end}, ""}};
                      }};
    }
    if (is_update(statement) && refusal.place == statement.range())
        return spelling_out_update(function, statement);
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

void report_refusals(const Function& function, const Statement& statement, Reporter& reporter) {
    if (statement.error) return;
    for (const Refusal& refusal : refusals_in(statement, function.tree())) {
        report_unsupported(function, refusal.place, refusal.subject, reporter,
                           refusal.expr != nullptr
                               ? fix_for_expression(function, statement, refusal)
                               : fix_for_statement(function, statement, refusal));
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
    // After a stray brace the rest of a function looks like this, and a lone `;` has its own error.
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
        report_refusals(facts.function(), leaf, reporter);
}

void check_function_support(const Function& function, Reporter& reporter) {
    const Tool& tool = function.tree().tool();
    if (tool.target == Target::any) return;
    if (function.is_fragment()) {
        if (tool.dialect < Dialect::textbook) check_fragment(function, reporter);
    } else {
        report_refusals(function, function.statement(), reporter);
    }
    for (const Statement* statement : function.statement_index().non_plain_compounds())
        report_refusals(function, *statement, reporter);
    if (tool.refuses.contains(Construct::local_named_as_function)) check_locals(function, reporter);
}

}  // namespace tipls
