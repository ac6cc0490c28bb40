/// `undeclared-name`: a name that is no variable and no function, or a `goto` without its label.

#include <fmt/format.h>

#include "analysis/checks/driver/all_checks.hpp"
#include "analysis/language/syntax/quote.hpp"
#include "analysis/transform/editing/rewriter.hpp"

namespace tipls {
namespace {

/// For a literal of another language, TIP's own.
std::string_view word_meant_by(std::string_view name) {
    if (name == "NULL" || name == "None" || name == "nullptr" || name == "nil") return "null";
    if (name == "True") return "true";
    return name == "False" ? "false" : "";
}

void report_undeclared_in(const Expr& expr, bool is_callee, const Function& function,
                          const Statement& leaf, Reporter& reporter) {
    for (const Expr& operand : expr.operands) {
        const bool is_called = expr.kind == ExprKind::call && &operand == expr.operands.data();
        report_undeclared_in(operand, is_called, function, leaf, reporter);
    }
    if (expr.kind != ExprKind::name || expr.meaning != Meaning::undeclared) return;
    if (function.scope().is_misdeclared(expr.variable)) return;

    const std::string name = quote(expr.text);
    if (is_callee) {
        return reporter.report({Code::undeclared_name, leaf.range_of(expr),
                                fmt::format("There is no function or variable {}", name)});
    }
    if (const std::string_view word = word_meant_by(expr.text); !word.empty()) {
        return reporter.report({Code::undeclared_name, leaf.range_of(expr),
                                fmt::format("{} is not declared. Write `{}`", name, word)});
    }
    const auto declare = [&expr](Rewriter& rewriter) {
        rewriter.declarations().add(std::string(expr.text));
    };
    reporter.report(
        {Code::undeclared_name, leaf.range_of(expr), fmt::format("{} is not declared", name)},
        {{fmt::format("Declare the variable {}", name), edits_by(function, declare)}});
}

}  // namespace

void check_undeclared_names(Facts& facts, const Statement& leaf, Reporter& reporter) {
    if (leaf.error || !facts.flow().effects(leaf.node).is_opaque) return;
    for (const Expr& expr : leaf.exprs) {
        report_undeclared_in(expr, false, facts.function(), leaf, reporter);
    }
}

void check_undeclared_labels(const Function& function, Reporter& reporter) {
    for (const Statement* jump : function.statement_index().jumps()) {
        const Expr& label = jump->exprs[0];
        if (function.statement_index().labels().contains(label.variable)) continue;
        reporter.report({Code::undeclared_name, jump->range_of(label),
                         fmt::format("There is no label {} to jump to", quote(label.text))});
    }
}

}  // namespace tipls
