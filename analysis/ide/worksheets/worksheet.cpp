#include "analysis/ide/worksheets/worksheet.hpp"

#include <fmt/format.h>

#include <utility>

#include "analysis/ide/worksheets/labels.hpp"

namespace tipls::ide {

void Worksheet::add_statement(NodeFacts facts) {
    printed_facts +=
        (facts.before ? facts.before->size() : 0) + (facts.after ? facts.after->size() : 0);
    if (printed_facts > max_printed_facts) {
        throw RequestRefused(fmt::format(
            "one function has more than {} facts, which is too many to print", max_printed_facts));
    }
    statements.push_back(std::move(facts));
}

void Worksheet::count_evaluation() {
    if (++evaluations <= max_evaluations) return;
    throw RequestRefused(fmt::format("this solver needs more than {} evaluations for one function",
                                     max_evaluations));
}

Worksheet worksheet_for(const AnalysisInfo& analysis, Document& document, const Function& function,
                        const WorksheetOptions& options) {
    const bool explains = options.equations || options.traced_evaluations > 0;
    const std::size_t statements = function.leaf_count();
    if (explains && statements > max_explained_statements) {
        throw RequestRefused(
            fmt::format("{} has {} statements; equations and traces are shown up to {}",
                        name_for_messages(function), statements, max_explained_statements));
    }
    if (analysis.has_equations()) return analysis.work_out(document.facts(function), options);
    if (explains || options.solver != SolverKind::recursive) {
        throw RequestRefused(fmt::format(
            "{} has no equation for each statement, so it has no trace and no other solver",
            analysis.name));
    }
    const std::unique_ptr<FactReader> reader = analysis.open(document, function);
    const auto facts_at = [&](NodeId node) {
        return NodeFacts{node, reader->before(node), reader->after(node)};
    };
    Worksheet worksheet{.entry = facts_at(entry_node), .exit = facts_at(exit_node)};
    for (const Statement* leaf : function.leaves()) {
        worksheet.add_statement(facts_at(leaf->node));
    }
    return worksheet;
}

}  // namespace tipls::ide
