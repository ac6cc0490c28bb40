#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/ide/analysis_table.hpp"
#include "analysis/ide/request_refused.hpp"
#include "analysis/ide/tables.hpp"

namespace tipls::ide {

enum class SolverKind : std::uint8_t { recursive, worklist, round_robin, naive, semi_naive };

/// In the order of SolverKind.
constexpr std::array<std::string_view, 5> solver_names{"recursive", "worklist", "round-robin",
                                                       "naive", "semi-naive"};
std::optional<SolverKind> solver_named(std::string_view name);

struct WorksheetOptions {
    SolverKind solver = SolverKind::recursive;
    bool equations = false;
    /// How many evaluations to trace at most.
    std::size_t traced_evaluations = 0;
    Book book = Book::none;
    /// Whether narrowing follows widening.
    bool narrowing = true;
};

struct StatementFacts {
    std::uint32_t label = 0;
    std::uint32_t line = 0;  ///< Counted from 1.
    std::string caption;
    FactList before, after;
};

/// One analysis of one function, ready to print.
struct FunctionFacts {
    std::string name;                        ///< Empty for the fragment.
    std::vector<StatementFacts> statements;  ///< In source order.
    /// The equations, the trace, the statements' facts and the conclusions.
    std::vector<Table> tables;
};

/// Whether the file has a function or a statement.
bool has_code(const Document& document);

/// Solves one function after the other, and returns the number of evaluations that this took. May
/// throw RequestRefused and Cancelled.
std::size_t solve_each_function(Document& document, const AnalysisInfo& analysis,
                                const WorksheetOptions& options,
                                const std::function<void(FunctionFacts)>& visit);

enum class TextStyle { aligned, markdown };

/// The tables of the function nearest to the cursor, or without a cursor those of all functions.
/// May throw RequestRefused and Cancelled.
std::string facts_as_text(Document& document, const AnalysisInfo& analysis,
                          const WorksheetOptions& options, std::optional<Offset> cursor,
                          TextStyle style);

}  // namespace tipls::ide
