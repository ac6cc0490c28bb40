/// Keeps the solution of an analysis up to date under edits.
///
/// An edit makes some nodes dirty. A question solves the dirty nodes that come before it, and a
/// value that comes out different makes its readers dirty in turn. An equal one stops the spread.
///
/// Inside a cycle the old values are no safe start: when the last real use of a variable is
/// deleted, its liveness would keep itself alive around the loop. So the recursive solver solves a
/// knot anew, from the bottom. A large cycle is iterated in rounds instead, and each round's values
/// are kept. Its long edges read the round before, so no (node, round) depends on itself, and old
/// values are safe after all. The idea is that of differential dataflow (McSherry and others, CIDR
/// 2013).

#pragma once

#include <tsl/robin_map.h>

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "analysis/dataflow/framework/knot_equations.hpp"
#include "analysis/dataflow/framework/schedule.hpp"
#include "analysis/solver/recursive_solver.hpp"

namespace tipls {

template <Lattice Value>
class IncrementalSolver : public NodeResults {
public:
    IncrementalSolver(const FlowOrder& order, NodeEquations<Value> equations)
        : order_(order), equations_(std::move(equations)), schedule_(order) {
        // The top may depend on the function's variables, so catch_up() must know if it was used.
        equations_.top = [this, top = equations_.top] { return *(used_top_ = top()); };
        inputs_.resize(order.graph().limit());
    }

    /// The value that goes into the node's transfer function. May throw Cancelled.
    const Value& input_of(NodeId node) {
        order_.graph().note_read(*this, node);
        solve_up_to(node);
        return inputs_.last(node);
    }

    void solve_all() override {
        solve_up_to(order_.start() == entry_node ? exit_node : entry_node);
        for (const auto& [node, old] : std::exchange(old_inputs_, {})) {
            if (old != inputs_.last(node)) changes_.add(node);
        }
        changes_.trim(order_.graph().limit());
    }
    std::size_t evaluations() const override { return evaluations_; }

private:
    /// In a large cycle, widening takes the rounds before this one, and narrowing those from it on.
    static constexpr Round first_narrowing = 1U << 30;
    /// How many values a long edge carries before it gives up, and carries the top.
    static constexpr int max_values_carried = 50;

    void solve_up_to(NodeId wanted) {
        if (seen_ == order_.function().changes().end() && schedule_.is_empty()) return;
        const Graph::Recording recording(order_.graph(), &other_analyses_);
        catch_up();
        while (const std::optional<Schedule::Task> task = schedule_.next_for(wanted)) {
            check_cancelled();
            const Stretch knot = order_.knot_around(task->first);
            knot_.assign({knot.first});
            while (knot_.back() != knot.last) knot_.push_back(order_.next(knot_.back()));

            solve_knot(task->round);
            // Where a bound takes effect depends on the rounds, which must then be a fresh open's.
            if (task->round >= max_values_carried || used_top_) may_postpone_ = false;
            if (has_postponed_ && !may_postpone_) {
                restart();
                continue;
            }
            schedule_.finish(*task);
            for (std::size_t index = 0; index < knot_.size(); ++index) {
                store(knot_[index], task->round, std::move(solved_[index]));
            }
            schedule_.add(knot.first, next_round_that_differs(task->round));
        }
    }

    /// Makes dirty what the edits since the last question have touched.
    void catch_up() {
        const ChangeLog& edits = order_.function().changes();
        if (seen_ == edits.end()) return;
        other_analyses_.solve_sources();
        inputs_.resize(order_.graph().limit());
        schedule_.reorder();
        const auto touch = [&](NodeId node) {
            if (!order_.graph().contains(node)) return inputs_.forget(node);
            schedule_.add(node, 0);
            order_.for_each_reader(node, [&](NodeId reader) { schedule_.add(reader, 0); });
        };
        bool is_complete = edits.replay(seen_, touch);
        is_complete &= other_analyses_.replay_sources(touch);
        if (const std::optional<Value> old_top = used_top_)
            is_complete &= equations_.top() == old_top;
        if (!is_complete) restart();
    }

    void restart() {
        has_postponed_ = false;
        inputs_ = {};
        inputs_.resize(order_.graph().limit());
        old_inputs_.clear();
        schedule_.restart();
        changes_.clear();
    }

    /// Puts the inputs of the nodes in `knot_` into `solved_`.
    void solve_knot(Round round) {
        const auto incoming = [&](Edge edge, NodeId to) {
            return is_delayed(edge.from, to)
                       ? carried_back(edge, round)
                       : equations_.across(edge, inputs_.at(edge.from, round));
        };
        solved_.clear();
        if (const NodeId node = knot_.front(); knot_.size() == 1 && !reads_itself(node)) {
            BalancedJoin<Value> input;
            order_.for_each_edge_into(node, [&](Edge edge) { input.add(incoming(edge, node)); });
            solved_.push_back(node == order_.start() ? equations_.boundary() : input.take());
            ++evaluations_;
            return;
        }
        KnotEquations<Value> system(order_, equations_, knot_, incoming);
        RecursiveSolver solver(system);
        std::vector<UnknownId> unknowns(knot_.size());
        for (std::uint32_t index = 0; index < knot_.size(); ++index)
            unknowns[index] = UnknownId{index};
        widen_and_narrow(unknowns, HasWidening<Value>, system, solver);
        for (const UnknownId x : unknowns) solved_.push_back(solver.value_of(x));
        evaluations_ += solver.evaluations();
    }

    /// What a long edge brings from the rounds before this one. Every large cycle has such an edge,
    /// so this is where it is widened and narrowed.
    Value carried_back(Edge edge, Round now) {
        const auto sent_in = [&](Round round) {
            return equations_.across(edge, inputs_.at(edge.from, round));
        };
        Value value;
        int count = 0;
        for (Round round = 0; round < std::min(now, first_narrowing) && count <= max_values_carried;
             round = inputs_.next_change(edge.from, round), ++count) {
            if constexpr (HasWidening<Value>) value = value.widened(join(value, sent_in(round)));
        }
        if (!HasWidening<Value> && now > 0) value = sent_in(now - 1);
        if (count > max_values_carried) return join(equations_.top(), value);

        if constexpr (HasWidening<Value>) {
            for (Round round = first_narrowing - 1; now >= first_narrowing && round < now;
                 round = inputs_.next_change(edge.from, round)) {
                if (++count <= 2 * max_values_carried) value = value.narrowed(sent_in(round));
            }
        }
        return value;
    }

    void store(NodeId node, Round round, Value input) {
        const Value& old = inputs_.at(node, round);
        if (input == old) return;
        // Facts that the node gets in a later round anyway can wait until then. Otherwise a new use
        // of a variable that is live all around a large loop would change an early round everywhere.
        if (may_postpone_ && inputs_.next_change(node, round) != never && is_below(old, input) &&
            is_below(input, inputs_.last(node))) {
            has_postponed_ = true;
            return;
        }
        if (has_readers_) old_inputs_.try_emplace(node, inputs_.last(node));
        inputs_.set(node, round, std::move(input));
        order_.for_each_reader(node, [&](NodeId reader) {
            if (is_in_knot(reader)) return;
            schedule_.add(reader, is_delayed(node, reader) ? round + 1 : round);
        });
    }

    /// The next round in which the knot gets other values, or has had others so far.
    Round next_round_that_differs(Round round) const {
        if (!order_.function().cycles().has_large() && inputs_.are_constant()) return never;
        Round next = never;
        for (const NodeId node : knot_) {
            next = std::min(next, inputs_.next_change(node, round));
            order_.for_each_edge_into(node, [&](Edge edge) {
                if (is_in_knot(edge.from) || !is_delayed(edge.from, node)) {
                    next = std::min(next, inputs_.next_change(edge.from, round));
                    return;
                }
                const Round sent = round == 0 ? 0 : inputs_.next_change(edge.from, round - 1);
                if (sent != never) next = std::min(next, sent + 1);
                if (HasWidening<Value> && round < first_narrowing)
                    next = std::min(next, first_narrowing);
            });
        }
        return next;
    }

    /// Whether an edge between two knots leads against the order, and so is a long edge.
    bool is_delayed(NodeId from, NodeId to) const {
        return order_.position(from) > order_.position(to);
    }
    bool is_in_knot(NodeId node) const { return order_.knot_around(node).first == knot_.front(); }
    bool reads_itself(NodeId node) const {
        return std::ranges::count(order_.graph().successors(node), node) > 0;
    }

    FlowOrder order_;
    NodeEquations<Value> equations_;
    Histories<NodeId, Value> inputs_;
    Schedule schedule_;
    ChangeLog::Position seen_ = order_.function().changes().end();
    /// A transfer function may ask other analyses about its own node.
    Reads other_analyses_;
    std::optional<Value> used_top_;
    bool may_postpone_ = !HasWidening<Value>;  ///< The least solution is the same either way.
    bool has_postponed_ = false;
    /// What the readers last saw, where that may be out of date. A value often changes in an early
    /// round and changes back in a later one.
    tsl::robin_map<NodeId, Value> old_inputs_;
    std::size_t evaluations_ = 0;

    // The knot that is being solved, and its new values.
    std::vector<NodeId> knot_;
    std::vector<Value> solved_;
};

}  // namespace tipls
