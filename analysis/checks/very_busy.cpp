/// `very-busy`: one evaluation before a branch or loop can replace two or more.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/checks/driver/all_checks.hpp"
#include "analysis/language/cfg/control_flow.hpp"
#include "analysis/transform/editing/layout.hpp"
#include "analysis/transform/passes/hoist.hpp"

namespace tipls {
namespace {

bool heads_branch_or_loop(const Statement& leaf) {
    return &leaf == head_of(*leaf.parent) && leaf.kind != StatementKind::broken;
}

/// In `if (a + b != 42) error a + b;`, a run that passes evaluates the expression only once.
bool is_self_check(const Hoist& hoist) {
    const auto is_error_code = [](const ExprRef& occurrence) {
        return occurrence.statement->kind == StatementKind::error;
    };
    return hoist.occurrences.front().statement == head_of(*hoist.before) &&
           std::all_of(hoist.occurrences.begin() + 1, hoist.occurrences.end(), is_error_code);
}

void report_hoist(const Function& function, const Hoist& hoist, Reporter& reporter) {
    if (is_self_check(hoist)) return;
    std::string_view keyword = "for";
    if (hoist.before->kind == StatementKind::branch) keyword = "if";
    if (hoist.before->kind == StatementKind::while_loop) keyword = "while";

    const std::string expr = quoted(*hoist.occurrences[0].expr, function.tree().language());

    const Offset begin = Layout(function.tree()).after_line_number(*hoist.before);
    Finding finding{Code::very_busy,
                    {begin, static_cast<Offset>(begin + keyword.size())},
                    fmt::format("{} is very busy: every path from here evaluates it, so one "
                                "evaluation before this `{}` can replace {}",
                                expr, keyword, hoist.occurrences.size())};
    for (const ExprRef& occurrence : hoist.occurrences) {
        finding.links.push_back({occurrence.range(), fmt::format("{} is evaluated here", expr)});
    }
    const auto change = [hoist](Rewriter& rewriter) { apply_hoist(rewriter, hoist); };
    reporter.report(std::move(finding), {{fmt::format("Hoist {} above the `{}`", expr, keyword),
                                          edits_by(function, change)}});
}

}  // namespace

void check_very_busy(Facts& facts, const Statement& leaf, Reporter& reporter) {
    if (!heads_branch_or_loop(leaf)) return;
    for (const Hoist& hoist : find_hoists(facts, *leaf.parent)) {
        if (!hoist.needs_written_operands) report_hoist(facts.function(), hoist, reporter);
    }
}

/// Reports the few hoists that also need a forward analysis, and so cannot be quick checks.
void check_very_busy_past_output(Facts& facts, const Statement& leaf, Reporter& reporter) {
    if (!heads_branch_or_loop(leaf)) return;
    for (const Hoist& hoist : find_hoists(facts, *leaf.parent)) {
        if (hoist.needs_written_operands && !may_read_unwritten_sooner(facts, hoist)) {
            report_hoist(facts.function(), hoist, reporter);
        }
    }
}

}  // namespace tipls
