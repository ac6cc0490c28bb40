#pragma once

#include <algorithm>
#include <deque>
#include <utility>
#include <vector>

#include "analysis/dataflow/framework/point_equations.hpp"
#include "analysis/dataflow/framework/widened_solution.hpp"
#include "analysis/ide/worksheets/fact_printer.hpp"
#include "analysis/ide/worksheets/worksheet.hpp"
#include "analysis/language/cfg/function.hpp"
#include "analysis/solver/naive_solver.hpp"
#include "analysis/solver/round_robin_solver.hpp"
#include "analysis/solver/semi_naive_solver.hpp"
#include "analysis/solver/worklist_solver.hpp"

namespace tipls::ide {

/// All that a solver of the user's choice needs to know of an analysis.
template <Lattice Domain>
struct Exercise {
    PointEquations<Domain> equations;
    FactPrinter print;
    Domain universe;  ///< For a powerset lattice, the set of all facts.
};

/// An exercise as a system that any solver can take. It notes in a worksheet what the solver does.
template <Lattice Domain>
class TracedSystem {
public:
    using Unknown = NodeId;
    using Value = Domain;

    TracedSystem(Exercise<Domain>& exercise, const WorksheetOptions& options, Worksheet& worksheet)
        : exercise_(exercise), worksheet_(worksheet), trace_limit_(options.traced_evaluations) {
        if (is_must && options.solver != SolverKind::recursive) find_nodes_with_paths();
        if (trace_limit_ == 0) return;
        for (const Statement* leaf : flow().function().leaves()) {
            worksheet.initial.push_back(facts_at(leaf->node, or_universe(leaf->node, {})));
        }
    }

    /// The statements' nodes, in the analysis's own direction.
    std::vector<NodeId> unknowns() const {
        std::vector<NodeId> nodes;
        for (const Statement* leaf : flow().function().leaves()) nodes.push_back(leaf->node);
        if (!equations().is_forward()) std::ranges::reverse(nodes);
        return nodes;
    }

    std::vector<NodeId> inputs_of(NodeId node) const {
        std::vector<NodeId> inputs;
        equations().for_each_source(node, [&](Edge edge) { inputs.push_back(edge.from); });
        return inputs;
    }

    Value evaluate(NodeId node, auto&& get) {
        worksheet_.count_evaluation();
        note_abandoned();
        note({Kind::begin, {node}});
        Value computed = equations().evaluate(node, [&](NodeId other) {
            note({Kind::read, {other}});
            Value value = or_universe(other, get(other));
            note_abandoned();
            return value;
        });
        unmerged_ = node;
        return computed;
    }

    Value merge(NodeId node, const Value& old, const Value& computed) {
        unmerged_ = no_id;
        Value value = equations().merge(node, old, computed);
        if (trace_limit_ == 0) return value;
        const Value shown = or_universe(node, value);
        const bool changed = exercise_.print(shown) != exercise_.print(or_universe(node, old));
        note({Kind::finish, facts_at(node, shown), changed});
        if (++traced_ > trace_limit_) cut_short();
        return value;
    }

    Value difference(const Value& a, const Value& b) const
        requires(PowersetLattice<Value> && !MustLattice<Value>) {
        return a - b;
    }
    /// A MustSet grows by losing elements, so the difference is the universe minus the lost ones.
    Value difference(const Value& a, const Value& b) const requires MustLattice<Value> {
        if (!a.has_path() || !b.has_path()) return a;
        const auto lost = b.ids() - a.ids();
        return lost.empty() ? Value{} : exercise_.universe - lost;
    }

    void set_narrowing(bool is_narrowing) {
        equations().set_narrowing(is_narrowing);
        if (is_narrowing) note({Kind::narrowing});
    }
    void on_round() { note({Kind::round}); }
    void on_worklist(const std::deque<NodeId>& worklist) {
        if (trace_limit_ > 0)
            note({.kind = Kind::worklist, .worklist = {worklist.begin(), worklist.end()}});
    }

    NodeFacts facts_at(NodeId node, const Value& unknown) const {
        NodeFacts facts{node, exercise_.print(unknown),
                        exercise_.print(equations().transfer(node, unknown))};
        if (!equations().is_forward()) std::swap(facts.before, facts.after);
        return facts;
    }

private:
    using Kind = SolverStep::Kind;
    static constexpr bool is_must = MustLattice<Value>;

    PointEquations<Domain>& equations() const { return exercise_.equations; }
    const Flow& flow() const { return equations().flow(); }

    /// Lectures start a must analysis from the set of everything, where MustSet has "no path yet".
    /// Both end in the same solution wherever there is a path, but the rounds differ.
    Value or_universe(NodeId node, Value value) const {
        if constexpr (is_must) {
            if (!value.has_path() && with_path_.contains(node)) return exercise_.universe;
        }
        return value;
    }

    void find_nodes_with_paths() {
        for (std::vector<NodeId> pending{equations().start()}; !pending.empty();) {
            const NodeId node = pending.back();
            pending.pop_back();
            if (with_path_.contains(node)) continue;
            with_path_.insert(node);
            if (equations().is_forward()) {
                for (const NodeId next : flow().graph().successors(node)) pending.push_back(next);
            } else {
                flow().graph().for_each_edge_into(node, [&](Edge e) { pending.push_back(e.from); });
            }
        }
    }

    void note(SolverStep step) {
        if (trace_limit_ > 0) worksheet_.trace.push_back(std::move(step));
    }

    /// A solver merges the result of an evaluation at once, or never.
    void note_abandoned() {
        if (unmerged_ != no_id) note({Kind::abandon, {std::exchange(unmerged_, no_id)}});
    }

    void cut_short() {
        worksheet_.trace.pop_back();
        worksheet_.is_trace_cut_short = true;
        trace_limit_ = 0;
    }

    Exercise<Domain>& exercise_;
    Worksheet& worksheet_;
    std::size_t trace_limit_;
    std::size_t traced_ = 0;
    NodeId unmerged_ = no_id;
    NodeSet with_path_;
};

template <class Solver, Lattice Domain>
Worksheet solve_with(Exercise<Domain>& exercise, const WorksheetOptions& options) {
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
    static_assert(HasMerge<System> && HasTrace<System>);
    switch (options.solver) {
    case SolverKind::recursive: return solve_with<RecursiveSolver<System>>(exercise, options);
    case SolverKind::worklist: return solve_with<WorklistSolver<System>>(exercise, options);
    case SolverKind::round_robin: return solve_with<RoundRobinSolver<System>>(exercise, options);
    case SolverKind::naive: return solve_with<NaiveSolver<System>>(exercise, options);
    case SolverKind::semi_naive: break;
    }
    if constexpr (DistributiveSystem<System>) {
        return solve_with<SemiNaiveSolver<System>>(exercise, options);
    }
    throw RequestRefused(
        "the semi-naive solver needs sets and distributive transfer functions, which constants, "
        "signs and intervals do not have; choose another solver");
}

}  // namespace tipls::ide
