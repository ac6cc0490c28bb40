/// Graphs in Graphviz's DOT language, with a cluster for each function.

#pragma once

#include <string>
#include <string_view>

#include "analysis/ide/analysis_table.hpp"

namespace tipls::ide {

/// With an analysis, each node shows its facts before and after.
std::string control_flow_dot(Document& document, const AnalysisInfo* analysis);
/// An edge leads from each write of a variable to each read that may see it.
std::string def_use_dot(Document& document, const AnalysisInfo* analysis);

/// An edge is dashed if all its calls go through function values.
std::string call_graph_dot(Document& document);

/// Between quotes, and safe from being read as markup.
std::string dot_string(std::string_view text);

}  // namespace tipls::ide
