#pragma once

#include <functional>

#include "analysis/dataflow/point_equations.hpp"
#include "analysis/tables/worksheet.hpp"

namespace tipls {

/// All that a solver of the user's choice needs to know of an analysis.
template <Lattice Domain>
struct Exercise {
    PointEquations<Domain> equations;
    std::function<FactList(const Domain&)> spell;
    /// For a lattice of sets, all that they can hold.
    IdSet universe;
};

/// Fills in the facts, the count of evaluations and the trace. It is compiled once for each
/// lattice, in exercise.cpp.
template <Lattice Domain>
Worksheet solve_exercise(Exercise<Domain> exercise, const WorksheetOptions& options);

}  // namespace tipls
