#pragma once

#include <functional>
#include <unordered_map>
#include <utility>

#include "analysis/dataflow/framework/bounded_equations.hpp"

namespace tipls {

/// Whether the edge ends an iteration of a loop. Every cycle has such an edge.
bool is_back_edge(const Graph& graph, NodeId from, NodeId to);

/// An analysis's EquationSystem as lectures write it, with an unknown for the value that goes into
/// each statement's transfer function:
///
///     X(n) ⊒ ⊔ { transfer(m, X(m)) | the analysis goes from m to n }
///
/// Its type depends on the lattice alone, so a solver is compiled once for all analyses on it.
/// If the lattice has widening, the analysis must go forward, and loop heads are widened.
template <Lattice Domain>
class PointEquations {
public:
    using Unknown = NodeId;
    using Value = Domain;

    template <Analysis A>
    PointEquations(const Flow& flow, const A& analysis)
        : flow_(flow), is_forward_(A::direction == Direction::forward) {
        const NodeEquations<A> typed{flow, analysis};
        transfer_ = [analysis](const Node& node, Value x) {
            return analysis.transfer(node, std::move(x));
        };
        along_ = [typed](Edge edge, Value x) { return typed.along(edge, std::move(x)); };
        boundary_ = analysis.boundary();
    }

    const Flow& flow() const { return flow_; }
    bool is_forward() const { return is_forward_; }
    /// Where the analysis begins. Its value is the boundary, which no solver has to find.
    NodeId start() const { return is_forward_ ? entry_node : exit_node; }
    const Value& boundary() const { return boundary_; }
    Value transfer(NodeId node, Value x) const { return transfer_(flow_.node(node), std::move(x)); }

    /// Visits the edges that X(node) depends on, each as the analysis crosses it.
    void for_each_source(NodeId node, auto&& visit) const {
        if (is_forward_) return flow_.graph().for_each_edge_into(node, visit);
        for (const NodeId next : flow_.graph().successors(node)) visit(Edge{next, true});
    }

    Value evaluate(NodeId node, auto&& get) {
        if (node == start()) return boundary_;
        BalancedJoin<Value> from_outside;
        BalancedJoin<Value> returning;
        bool is_head = false;
        for_each_source(node, [&](Edge edge) {
            const Value x = edge.from == start() ? boundary_ : Value(get(edge.from));
            const bool returns = HasWidening<Value> && is_back_edge(flow_.graph(), edge.from, node);
            (returns ? returning : from_outside).add(along_(edge, transfer(edge.from, x)));
            is_head |= returns;
        });
        const Value entering = from_outside.take();
        if (is_head && heads_[node].entering != entering)
            heads_[node] = {entering, 0, heads_[node].restarts + 1};
        return join(entering, returning.take());
    }

    Value merge(NodeId node, const Value& old, const Value& computed) {
        if constexpr (HasWidening<Value>) {
            const auto head = heads_.find(node);
            if (head == heads_.end()) return computed;
            return is_narrowing_ ? old.narrowed(computed) : widened(head->second, old, computed);
        } else {
            return join(old, computed);
        }
    }

    /// Switch this on once widening has reached a solution, and solve again to improve it.
    void set_narrowing(bool is_narrowing) { is_narrowing_ = is_narrowing; }

private:
    /// A loop such as `a = b; b = c; c = d; …` would take an iteration for each of its statements.
    static constexpr int max_widenings = 16;

    struct LoopHead {
        Value entering;     ///< What comes from outside the loop.
        int widenings = 0;  ///< Counted since `entering` last changed.
        int restarts = 0;  ///< How often `entering` has changed: once or twice for each outer loop.
    };

    /// Only what grows inside the loop is widened, so that an inner loop keeps the bounds that the
    /// outer one has found. Past the limits, the value goes to the boundary, which is the top.
    Value widened(LoopHead& head, const Value& old, const Value& computed) const {
        const Value wide = join(old, head.entering).widened(computed);
        const bool gives_up =
            wide != old && (++head.widenings > max_widenings || head.restarts > max_growths);
        return gives_up ? join(wide, boundary_) : wide;
    }

    const Flow& flow_;
    bool is_forward_;
    std::function<Value(const Node&, Value)> transfer_;
    std::function<Value(Edge, Value)> along_;
    Value boundary_;
    std::unordered_map<NodeId, LoopHead> heads_;
    bool is_narrowing_ = false;
};

}  // namespace tipls
