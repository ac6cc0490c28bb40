/// `duplicate-name`: a second function, variable or label of one name.

#include <fmt/format.h>

#include <map>

#include "analysis/checks/driver/all_checks.hpp"
#include "analysis/language/syntax/quote.hpp"
#include "analysis/language/syntax/views.hpp"

namespace tipls {
namespace {

void report_duplicate(const Statement& statement, const Expr& name, Range first, const char* what,
                      Reporter& reporter) {
    reporter.report({Code::duplicate_name,
                     statement.range_of(name),
                     fmt::format("There already is a {} {}", what, quote(name.text)),
                     {{first, fmt::format("The first {} is here", quote(name.text))}}});
}

void check_duplicate_function(const Function& function, Reporter& reporter) {
    if (function.is_fragment()) return;
    const Statement& own = function.statement();
    const Statement& first = *function.scope().functions().definitions_of(function.name()).front();
    if (&first == &own) return;
    report_duplicate(own, ast::Function(own).name(), first.range_of(ast::Function(first).name()),
                     "function", reporter);
}

void check_duplicate_variables(const Function& function, Reporter& reporter) {
    std::map<VariableId, Range> first_places;
    const auto check_names = [&](const Statement& statement, std::span<const Expr> names) {
        if (statement.error) return;
        for (const Expr& name : names) {
            if (function.scope().declarations_of(name.variable) == 1) continue;
            const auto [first, is_new] =
                first_places.emplace(name.variable, statement.range_of(name));
            if (!is_new) report_duplicate(statement, name, first->second, "variable", reporter);
        }
    };
    check_names(function.statement(), function.parameters());
    for (const Statement* line : in_source_order(function.statement_index().declarations())) {
        check_names(*line, line->exprs);
    }
}

void check_duplicate_labels(const Function& function, Reporter& reporter) {
    const StatementIndex& index = function.statement_index();
    for (const VariableId name : index.unsound_labels().elements()) {
        if (!index.labels().contains(name)) continue;
        const std::vector<const Statement*> sorted = in_source_order(index.labels().at(name));
        const Range first = sorted[0]->range_of(ast::Labelled(*sorted[0]).label());
        for (const Statement* later : std::span(sorted).subspan(1)) {
            report_duplicate(*later, ast::Labelled(*later).label(), first, "label", reporter);
        }
    }
}

}  // namespace

void check_duplicate_names(const Function& function, Reporter& reporter) {
    check_duplicate_function(function, reporter);
    check_duplicate_variables(function, reporter);
    check_duplicate_labels(function, reporter);
}

}  // namespace tipls
