/// Points-to sets as facts, and the call graph in DOT.

#pragma once

#include <memory>
#include <string>

#include "analysis/ide/worksheets/analyses.hpp"

namespace tipls {

class WholeProgram;

/// "p->x" for the function's variables and the cells that it makes, and "p->?" for the top.
/// The analysis knows no order of statements, so all nodes have the same facts.
std::unique_ptr<FactReader> open_points_to(Facts& facts);

/// An edge is dashed if all its calls go through function values.
std::string call_graph_dot(WholeProgram& whole);

}  // namespace tipls
