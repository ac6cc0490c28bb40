#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "analysis/ide/tables.hpp"

namespace tipls::ide {

enum class SolverKind : std::uint8_t { recursive, worklist, round_robin, naive, semi_naive };

/// In the order of SolverKind.
constexpr std::array<std::string_view, 5> solver_names{"recursive", "worklist", "round-robin",
                                                       "naive", "semi-naive"};
std::optional<SolverKind> solver_named(std::string_view name);

/// Past these, a worksheet would fill the memory rather than a page.
constexpr std::size_t max_explained_statements = 500;
constexpr std::size_t max_spelt_facts = 20'000'000;
/// The simple solvers are quadratic in long functions, which is what students are meant to see.
constexpr std::size_t max_evaluations = 20'000'000;

struct WorksheetOptions {
    SolverKind solver = SolverKind::recursive;
    bool equations = false;
    /// How many evaluations to trace at most.
    std::size_t traced_evaluations = 0;
};

struct NodeFacts {
    NodeId node = no_id;
    FactList before, after;
};

/// One thing that a solver did.
struct SolverStep {
    enum class Kind : std::uint8_t {
        begin,      ///< It begins to evaluate the node's right-hand side,
        read,       ///< which asks for this node's value,
        finish,     ///< and gives the node these facts,
        abandon,    ///< or is dropped.
        round,      ///< A round has ended.
        worklist,   ///< This is on the worklist now.
        narrowing,  ///< Narrowing begins.
    };

    Kind kind;
    NodeFacts facts;
    bool changed = false;
    std::vector<NodeId> worklist;
};

/// An analysis of one function, worked out as in an exercise.
struct Worksheet {
    /// Both throw UnsuitableOptions when there are too many.
    void add_statement(NodeFacts facts);
    void count_evaluation();

    std::vector<NodeFacts> statements;  ///< In source order.
    std::size_t spelt_facts = 0;
    NodeFacts entry, exit;
    std::size_t evaluations = 0;
    /// What the analysis adds to the facts, such as def-use chains.
    std::vector<Table> conclusions;
    std::vector<Table> equations;

    /// An unknown stands for the facts before its node if the analysis goes forward, or else after.
    bool is_forward = true;
    std::vector<NodeFacts> initial;  ///< In source order, if there is a trace.
    std::vector<SolverStep> trace;
    bool is_trace_cut_short = false;
};

/// The analysis cannot be shown in the way that was asked for. The message says why.
struct UnsuitableOptions : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// May throw UnsuitableOptions and Cancelled.
Worksheet worksheet_for(const AnalysisInfo& analysis, Document& document, const Function& function,
                        const WorksheetOptions& options);

/// The equations, the trace, the facts and the conclusions, with titles that name the function.
std::vector<Table> tables_of(const Worksheet& worksheet, const AnalysisInfo& analysis, Facts& facts,
                             const WorksheetOptions& options);

/// A row for each round, the worklist after each step, or the tree of solve and eval calls.
Table trace_table(const Worksheet& worksheet, Facts& facts, SolverKind solver);

}  // namespace tipls::ide
