#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/ide/function_facts.hpp"

namespace tipls::ide {

/// One function's control-flow graph, for an editor to draw.
struct FlowGraph {
    struct Node {
        std::string caption;
        std::uint32_t label = 0;  ///< 0 for the entry and the exit, which have no range either.
        Range range;
        std::vector<std::size_t> successors;  ///< A test has two: the true one, then the false.
        FactList before, after;
    };
    /// One evaluation by the solver.
    struct Evaluation {
        std::size_t node = 0;
        bool changed = false;
        FactList before, after;
    };

    std::string function;
    Range range;
    std::vector<Node> nodes;  ///< The entry, the statements in source order, and the exit.
    std::vector<Evaluation> trace;
    bool is_trace_cut_short = false;
};

/// The graph of the function nearest to the cursor, without facts. The file must have code.
/// Throws RequestRefused if the function is too large to draw.
FlowGraph flow_graph_near(Document& document, Offset cursor);
/// Fills in the facts and the trace of a graph from flow_graph_near().
/// May throw RequestRefused and Cancelled.
void add_facts(FlowGraph& graph, Document& document, Offset cursor, const AnalysisInfo& analysis,
               const WorksheetOptions& options);

// The functions below write Graphviz's DOT language.
// The first two graphs have a cluster for each function, and may throw RequestRefused.
// Given an analysis, each node shows its facts before and after.
std::string control_flow_dot(Document& document, const AnalysisInfo* analysis);
/// An edge leads from each write of a variable to each read that may see it.
std::string def_use_dot(Document& document, const AnalysisInfo* analysis);
/// An edge is dashed if all its calls go through function values.
std::string call_graph_dot(Document& document);
/// Quotes a text, so that Graphviz cannot read it as markup.
std::string dot_string(std::string_view text);

}  // namespace tipls::ide
