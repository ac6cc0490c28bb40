/// `very-busy`: one evaluation before a branch or loop can replace two or more.

#include <fmt/core.h>

#include "analysis/cfg/control_flow.hpp"
#include "analysis/checks/checks.hpp"
#include "analysis/rewrites/hoist.hpp"
#include "analysis/syntax/printer.hpp"
#include "analysis/syntax/quote.hpp"

namespace tipls {

void check_very_busy(Facts& facts, const Statement& leaf, Reporter& reporter) {
    const Statement& statement = *leaf.parent;
    if (&leaf != head_of(statement) || leaf.kind == StatementKind::broken) return;
    const Hoists hoists = find_hoists(facts, statement);
    if (hoists.searched) reporter.watch(*hoists.searched);

    std::string_view keyword = "for";
    if (statement.kind == StatementKind::branch) keyword = "if";
    if (statement.kind == StatementKind::while_loop) keyword = "while";
    const Offset begin = statement.range().begin;

    for (const Hoist& hoist : hoists.found) {
        const std::string expr =
            quote(print(*hoist.occurrences[0].expr, facts.function().tree().language()));
        Finding finding{
            Code::very_busy,
            {begin, static_cast<Offset>(begin + keyword.size())},
            fmt::format("{} is very busy: every path from here evaluates it, so one evaluation "
                        "before this `{}` can replace {}",
                        expr, keyword, hoist.occurrences.size())};
        for (const Occurrence& occurrence : hoist.occurrences) {
            finding.links.push_back(
                {occurrence.range(), fmt::format("{} is evaluated here", expr)});
        }
        const auto change = [hoist](Rewriter& rewriter) { apply_hoist(rewriter, hoist); };
        reporter.report(std::move(finding), {{fmt::format("Hoist {} above the `{}`", expr, keyword),
                                              edits_by(facts.function(), change)}});
    }
}

}  // namespace tipls
