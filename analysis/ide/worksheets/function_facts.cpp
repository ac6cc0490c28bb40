#include "analysis/ide/function_facts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "analysis/ide/worksheets/fact_printer.hpp"
#include "analysis/ide/worksheets/worksheet.hpp"
#include "analysis/interprocedural/whole_program.hpp"

namespace tipls::ide {
namespace {

Table solution_table(std::span<const StatementFacts> statements) {
    Table table{.name = "nodes", .title = "solution"};
    for (const char* column : {"label", "line", "statement", "before", "after"}) {
        table.head.push_back(TableCell::words(column));
    }
    for (const auto& [label, line, caption, before, after] : statements) {
        table.rows.push_back({TableCell::number(label), TableCell::number(line),
                              TableCell::code(caption), TableCell::set(before),
                              TableCell::set(after)});
    }
    return table;
}

}  // namespace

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

std::optional<SolverKind> solver_named(std::string_view name) {
    const auto found = std::ranges::find(solver_names, name);
    if (found == solver_names.end()) return std::nullopt;
    return static_cast<SolverKind>(found - solver_names.begin());
}

FunctionFacts tabulate(Worksheet worksheet, const AnalysisInfo& analysis, Facts& facts,
                       const WorksheetOptions& options) {
    const Function& function = facts.function();
    FunctionFacts result{.name = std::string(function.name()),
                         .tables = std::move(worksheet.equations)};
    for (auto& [node, before, after] : worksheet.statements) {
        result.statements.push_back({facts.get<Labels>()[node], line_number_of(function, node),
                                     caption_of(function, node), std::move(before),
                                     std::move(after)});
    }
    std::vector<Table>& tables = result.tables;
    if (options.traced_evaluations > 0)
        tables.push_back(trace_table(worksheet, facts, options.solver));
    tables.push_back(solution_table(result.statements));
    if (analysis.has_equations()) {
        tables.back().remark =
            fmt::format("Evaluations by the {} solver: {}",
                        solver_names[static_cast<int>(options.solver)], worksheet.evaluations);
    }
    if (analysis.conclude != nullptr) tables.push_back(analysis.conclude(facts));
    for (Table& table : tables) {
        table.title = fmt::format("{}{}{}: {}", analysis.name, result.name.empty() ? "" : " in ",
                                  result.name, table.title);
    }
    return result;
}

bool has_code(const Document& document) {
    return !document.program().functions().empty();
}

const Function& function_nearest_to(Offset cursor, const Program& program) {
    const Function& here = program.function_at(cursor);
    if (!here.is_fragment() || program.has_fragment()) return here;
    return *std::ranges::min(program.functions(), {}, [&](const Function* function) {
        const Range range = function->statement().range();
        return cursor < range.begin ? range.begin - cursor : cursor - range.end;
    });
}

std::size_t solve_each_function(Document& document, const AnalysisInfo& analysis,
                                const WorksheetOptions& options,
                                const std::function<void(FunctionFacts)>& visit) {
    std::size_t evaluations = 0;
    for (const Function* function : document.program().functions()) {
        Worksheet worksheet = worksheet_for(analysis, document, *function, options);
        evaluations += worksheet.evaluations;
        visit(tabulate(std::move(worksheet), analysis, document.facts(*function), options));
    }
    // Points-to sets are solved for all functions at once.
    return analysis.name == "points-to" ? document.whole_program().points_to().evaluations()
                                        : evaluations;
}

std::string facts_as_text(Document& document, const AnalysisInfo& analysis,
                          const WorksheetOptions& options, std::optional<Offset> cursor) {
    std::vector<const Function*> functions = document.program().functions();
    if (cursor && !functions.empty())
        functions = {&function_nearest_to(*cursor, document.program())};
    std::string text;
    for (const Function* function : functions) {
        if (!text.empty()) text += '\n';
        if (function->has_unreliable_cfg()) {
            text += fmt::format("No facts for {}: an error leaves it open where control goes.\n",
                                name_for_messages(*function));
            continue;
        }
        Worksheet worksheet = worksheet_for(analysis, document, *function, options);
        text += as_aligned_text(
            tabulate(std::move(worksheet), analysis, document.facts(*function), options).tables);
    }
    return text;
}

}  // namespace tipls::ide
