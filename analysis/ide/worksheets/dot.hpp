/// Graphs in Graphviz's DOT language, with a cluster for each function.

#pragma once

#include <span>
#include <string>
#include <string_view>

#include "analysis/ide/worksheets/analyses.hpp"

namespace tipls {

/// With an analysis, each node shows its facts before and after.
std::string control_flow_dot(std::span<Facts* const> functions, const AnalysisInfo* analysis);
/// An edge leads from each write of a variable to each read that may see it.
std::string def_use_dot(std::span<Facts* const> functions, const AnalysisInfo* analysis);

/// Between quotes, and safe from being read as markup.
std::string dot_string(std::string_view text);

}  // namespace tipls
