#pragma once

#include <algorithm>
#include <deque>
#include <utility>
#include <vector>

#include "analysis/dataflow/framework/point_equations.hpp"
#include "analysis/dataflow/framework/textbook_solution.hpp"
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
    using Unknown = UnknownId;
    using Value = Domain;

    TracedSystem(Exercise<Domain>& exercise, const WorksheetOptions& options, Worksheet& worksheet)
        : exercise_(exercise), worksheet_(worksheet), trace_limit_(options.traced_evaluations) {
        if (is_must && options.solver != SolverKind::recursive) find_nodes_with_paths();
        if (trace_limit_ == 0) return;
        for (const UnknownId x : shape().in_source_order())
            worksheet.initial.push_back({x, exercise.print(or_universe(x, {}))});
        // Without a book, a trace marks only where narrowing begins.
        if (HasWidening<Value> && options.book != Book::none)
            note({.kind = Kind::phase, .phase = phase_});
    }

    std::vector<UnknownId> unknowns() const { return shape().in_flow_order(); }

    std::vector<UnknownId> inputs_of(UnknownId x) const {
        std::vector<UnknownId> inputs;
        shape().for_each_term(x, [&](const Term& term) {
            if (term.source != no_id) inputs.push_back(term.source);
        });
        return inputs;
    }

    Value evaluate(UnknownId x, auto&& get) {
        worksheet_.count_evaluation();
        note_abandoned();
        note({Kind::begin, x});
        Value computed = equations().evaluate(x, [&](UnknownId y) {
            note({Kind::read, y});
            Value value = or_universe(y, get(y));
            note_abandoned();
            return value;
        });
        unmerged_ = x;
        return computed;
    }

    Value merge(UnknownId x, const Value& old, const Value& computed) {
        unmerged_ = no_id;
        Value value = equations().merge(x, old, computed);
        if (trace_limit_ == 0) return value;
        current_[x] = value;
        const auto current = [&](UnknownId y) { return or_universe(y, current_[y]); };
        const FactList shown = exercise_.print(current(x));
        note({Kind::finish, x, shown, facts_at(shape().node_of(x), current),
              shown != exercise_.print(or_universe(x, old)), phase_});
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
        phase_ = is_narrowing ? "narrowing" : "widening";
        if (is_narrowing) note({.kind = Kind::phase, .phase = phase_});
    }
    void on_round() { note({Kind::round}); }
    void on_worklist(const std::deque<UnknownId>& worklist) {
        if (trace_limit_ > 0)
            note({.kind = Kind::worklist, .worklist = {worklist.begin(), worklist.end()}});
    }

    NodeFacts facts_at(NodeId node, const std::function<Value(UnknownId)>& get) const {
        return {node, exercise_.print(equations().value_at(node, shape().before(), get)),
                exercise_.print(equations().value_at(node, shape().after(), get))};
    }

private:
    using Kind = SolverStep::Kind;
    static constexpr bool is_must = MustLattice<Value>;

    PointEquations<Domain>& equations() const { return exercise_.equations; }
    const Unknowns& shape() const { return equations().unknowns(); }
    const Flow& flow() const { return equations().flow(); }

    /// Lectures start a must analysis from the set of everything, where MustSet has "no path yet".
    /// Both end in the same solution wherever there is a path, but the rounds differ.
    Value or_universe(UnknownId x, Value value) const {
        if constexpr (is_must) {
            if (!value.has_path() && with_path_.contains(shape().node_of(x)))
                return exercise_.universe;
        }
        return value;
    }

    void find_nodes_with_paths() {
        for (std::vector<NodeId> pending{shape().start()}; !pending.empty();) {
            const NodeId node = pending.back();
            pending.pop_back();
            if (with_path_.contains(node)) continue;
            with_path_.insert(node);
            if (shape().is_forward()) {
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
        if (unmerged_ != no_id) note({Kind::abandon, std::exchange(unmerged_, no_id)});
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
    std::string_view phase_ = HasWidening<Value> ? "widening" : "";
    UnknownTable<UnknownId, Value> current_;  ///< Kept only while tracing.
    UnknownId unmerged_ = no_id;
    NodeSet with_path_;
};

template <class Solver, Lattice Domain>
Worksheet solve_with(Exercise<Domain>& exercise, const WorksheetOptions& options) {
    Worksheet worksheet;
    TracedSystem<Domain> system(exercise, options, worksheet);
    Solver solver(system);
    const std::function<Domain(UnknownId)> solve = [&](UnknownId x) { return solver.value_of(x); };
    const auto solve_group = [&](const std::vector<UnknownId>& group) {
        widen_and_narrow(group, HasWidening<Domain> && options.narrowing, system, solver);
    };

    const Unknowns& unknowns = exercise.equations.unknowns();
    if (HasWidening<Domain> && options.solver == SolverKind::recursive) {
        for_each_widening_group(unknowns, options.book, solve_group);
    } else {
        solve_group(system.unknowns());
    }

    for (const Statement* leaf : unknowns.flow().function().leaves())
        worksheet.add_statement(system.facts_at(leaf->node, solve));
    worksheet.entry = system.facts_at(entry_node, solve);
    worksheet.exit = system.facts_at(exit_node, solve);
    if (unknowns.has(exit_node, unknowns.before()) || unknowns.has(exit_node, unknowns.after())) {
        for (const UnknownId x : unknowns.in_source_order())
            worksheet.solution.push_back({x, exercise.print(solve(x))});
    }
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
