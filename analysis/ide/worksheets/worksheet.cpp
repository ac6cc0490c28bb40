#include "analysis/ide/worksheets/worksheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "analysis/dataflow/framework/facts.hpp"
#include "analysis/document.hpp"
#include "analysis/ide/worksheets/labels.hpp"

namespace tipls::ide {
namespace {

Table solution_table(const Worksheet& worksheet, Facts& facts) {
    Table table{.name = "nodes", .title = "solution"};
    for (const char* column : {"label", "line", "statement", "before", "after"}) {
        table.head.push_back(TableCell::words(column));
    }
    for (const NodeFacts& row : worksheet.statements) {
        table.rows.push_back({TableCell::number(facts.get<Labels>()[row.node]),
                              TableCell::number(line_number_of(facts.function(), row.node)),
                              TableCell::code(caption_of(facts.function(), row.node)),
                              TableCell::set(row.before), TableCell::set(row.after)});
    }
    return table;
}

}  // namespace

void Worksheet::add_statement(NodeFacts facts) {
    spelt_facts +=
        (facts.before ? facts.before->size() : 0) + (facts.after ? facts.after->size() : 0);
    if (spelt_facts > max_spelt_facts) {
        throw UnsuitableOptions(fmt::format(
            "one function has more than {} facts, which is too many to print", max_spelt_facts));
    }
    statements.push_back(std::move(facts));
}

void Worksheet::count_evaluation() {
    if (++evaluations <= max_evaluations) return;
    throw UnsuitableOptions(fmt::format(
        "this solver needs more than {} evaluations for one function", max_evaluations));
}

std::optional<SolverKind> solver_named(std::string_view name) {
    const auto found = std::ranges::find(solver_names, name);
    if (found == solver_names.end()) return std::nullopt;
    return static_cast<SolverKind>(found - solver_names.begin());
}

Worksheet worksheet_for(const AnalysisInfo& analysis, Document& document, const Function& function,
                        const WorksheetOptions& options) {
    Facts& facts = document.facts(function);
    const bool explains = options.equations || options.traced_evaluations > 0;
    const std::size_t statements = function.leaf_count();
    if (explains && statements > max_explained_statements) {
        throw UnsuitableOptions(
            fmt::format("{} has {} statements; equations and traces are shown up to {}",
                        name_for_messages(function), statements, max_explained_statements));
    }
    if (analysis.work_out != nullptr) {
        Worksheet worksheet = analysis.work_out(facts, options);
        if (analysis.conclude != nullptr) worksheet.conclusions.push_back(analysis.conclude(facts));
        return worksheet;
    }
    if (explains || options.solver != SolverKind::recursive) {
        throw UnsuitableOptions(fmt::format(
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

std::vector<Table> tables_of(const Worksheet& worksheet, const AnalysisInfo& analysis, Facts& facts,
                             const WorksheetOptions& options) {
    std::vector<Table> tables = worksheet.equations;
    if (options.traced_evaluations > 0) {
        tables.push_back(trace_table(worksheet, facts, options.solver));
    }
    tables.push_back(solution_table(worksheet, facts));
    if (analysis.work_out != nullptr) {
        tables.back().remark =
            fmt::format("Evaluations by the {} solver: {}",
                        solver_names[static_cast<int>(options.solver)], worksheet.evaluations);
    }
    tables.insert(tables.end(), worksheet.conclusions.begin(), worksheet.conclusions.end());

    const std::string_view name = facts.function().name();
    for (Table& table : tables) {
        table.title =
            fmt::format("{}{}{}: {}", analysis.name, name.empty() ? "" : " in ", name, table.title);
    }
    return tables;
}

}  // namespace tipls::ide
