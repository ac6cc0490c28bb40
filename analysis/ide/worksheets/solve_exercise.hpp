#pragma once

#include "analysis/dataflow/framework/widened_solution.hpp"
#include "analysis/ide/worksheets/traced_system.hpp"
#include "analysis/solver/naive_solver.hpp"
#include "analysis/solver/round_robin_solver.hpp"
#include "analysis/solver/semi_naive_solver.hpp"
#include "analysis/solver/worklist_solver.hpp"

namespace tipls::ide {

template <class Solver, Lattice Domain>
Worksheet solve_exercise_with(Exercise<Domain>& exercise, const WorksheetOptions& options) {
    Worksheet worksheet{.is_forward = exercise.equations.is_forward()};
    TracedSystem<Domain> system(exercise, options, worksheet);
    Solver solver(system);
    const auto solve = [&](NodeId node) { return solver.value_of(node); };

    const std::vector<NodeId> unknowns = system.unknowns();
    if constexpr (!HasWidening<Domain>) {
        for (const NodeId node : unknowns) solve(node);
    } else if (options.solver == SolverKind::recursive) {
        widen_and_narrow(exercise.equations.flow().function(), system, solver);
    } else {
        widen_and_narrow(unknowns, system, solver);
    }

    for (const Statement* leaf : exercise.equations.flow().function().leaves()) {
        worksheet.add_statement(system.facts_at(leaf->node, solve(leaf->node)));
    }
    worksheet.entry = system.facts_at(entry_node, exercise.equations.evaluate(entry_node, solve));
    worksheet.exit = system.facts_at(exit_node, exercise.equations.evaluate(exit_node, solve));
    return worksheet;
}

/// Runs the solver that the user chose, and records the facts, the evaluations and the trace.
template <Lattice Domain>
Worksheet solve_exercise(Exercise<Domain>& exercise, const WorksheetOptions& options) {
    using System = TracedSystem<Domain>;
    switch (options.solver) {
    case SolverKind::recursive:
        return solve_exercise_with<RecursiveSolver<System>>(exercise, options);
    case SolverKind::worklist:
        return solve_exercise_with<WorklistSolver<System>>(exercise, options);
    case SolverKind::round_robin:
        return solve_exercise_with<RoundRobinSolver<System>>(exercise, options);
    case SolverKind::naive: return solve_exercise_with<NaiveSolver<System>>(exercise, options);
    case SolverKind::semi_naive: break;
    }
    if constexpr (DistributiveSystem<System>) {
        return solve_exercise_with<SemiNaiveSolver<System>>(exercise, options);
    }
    throw UnsuitableOptions(
        "the semi-naive solver needs sets and distributive transfer functions, which constants, "
        "signs and intervals do not have; choose another solver");
}

}  // namespace tipls::ide
