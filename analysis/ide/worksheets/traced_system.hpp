#pragma once

#include <algorithm>
#include <concepts>
#include <deque>
#include <utility>
#include <vector>

#include "analysis/dataflow/framework/point_equations.hpp"
#include "analysis/ide/worksheets/fact_printer.hpp"
#include "analysis/ide/worksheets/worksheet.hpp"
#include "analysis/language/cfg/function.hpp"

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
        : exercise_(exercise), worksheet_(worksheet), room_(options.traced_evaluations) {
        if (is_must && options.solver != SolverKind::recursive) find_nodes_with_paths();
        if (room_ == 0) return;
        for (const Statement* leaf : flow().function().leaves()) {
            worksheet.initial.push_back(facts_at(leaf->node, spelt_out(leaf->node, {})));
        }
    }

    /// In the analysis's own direction.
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
            Value value = spelt_out(other, get(other));
            note_abandoned();
            return value;
        });
        unmerged_ = node;
        return computed;
    }

    Value merge(NodeId node, const Value& old, const Value& computed) {
        unmerged_ = no_id;
        Value value = equations().merge(node, old, computed);
        if (room_ == 0) return value;
        const Value shown = spelt_out(node, value);
        const bool changed = exercise_.print(shown) != exercise_.print(spelt_out(node, old));
        note({Kind::finish, facts_at(node, shown), changed});
        if (++traced_ > room_) cut_short();
        return value;
    }

    Value difference(const Value& a, const Value& b) const
        requires(PowersetLattice<Value> && !MustLattice<Value>) {
        return a - b;
    }
    /// In this lattice a value grows by losing elements, so the difference is all but those lost.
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
        if (room_ > 0)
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
    Value spelt_out(NodeId node, Value value) const {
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
        if (room_ > 0) worksheet_.trace.push_back(std::move(step));
    }

    /// A solver merges the result of an evaluation at once, or never.
    void note_abandoned() {
        if (unmerged_ != no_id) note({Kind::abandon, {std::exchange(unmerged_, no_id)}});
    }

    void cut_short() {
        worksheet_.trace.pop_back();
        worksheet_.is_trace_cut_short = true;
        room_ = 0;
    }

    Exercise<Domain>& exercise_;
    Worksheet& worksheet_;
    std::size_t room_;
    std::size_t traced_ = 0;
    NodeId unmerged_ = no_id;
    NodeSet with_path_;
};

}  // namespace tipls::ide
