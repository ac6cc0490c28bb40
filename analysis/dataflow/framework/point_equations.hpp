#pragma once

#include <functional>
#include <utility>

#include "analysis/dataflow/framework/node_equations.hpp"
#include "analysis/dataflow/framework/unknowns.hpp"
#include "analysis/dataflow/framework/widening.hpp"
#include "analysis/solver/balanced_join.hpp"

namespace tipls {

/// An analysis's EquationSystem as a textbook writes it: Unknowns give the shape of the equations,
/// and the analysis gives their functions.
///
/// Its type depends on the lattice alone, so a solver is compiled once for all analyses on it.
/// If the lattice has widening, the analysis must go forward, and its boundary must be the top.
template <Lattice Domain>
class PointEquations {
public:
    using Unknown = UnknownId;
    using Value = Domain;

    template <Analysis A>
    PointEquations(const Flow& flow, const A& analysis, Book book)
        : PointEquations(flow, analysis, book, conventions_of(book).form) {}

    template <Analysis A>
    PointEquations(const Flow& flow, const A& analysis, Book book, EquationForm form)
        : unknowns_(flow, A::direction, form),
          boundary_(analysis.boundary()),
          widening_(flow.function(), book, boundary_) {
        transfer_ = [analysis](const Node& node, Value x) {
            return analysis.transfer(node, std::move(x));
        };
        along_ = [analysis, &flow](Edge edge, Value x) {
            return along(analysis, flow, edge, std::move(x));
        };
    }

    const Unknowns& unknowns() const { return unknowns_; }
    const Flow& flow() const { return unknowns_.flow(); }
    Value transfer(NodeId node, Value x) const {
        return transfer_(flow().node(node), std::move(x));
    }

    Value evaluate(UnknownId x, auto&& get) {
        BalancedJoin<Value> from_outside;
        BalancedJoin<Value> returning;
        bool is_head = false;
        unknowns_.for_each_term(x, [&](const Term& term) {
            const bool returns = HasWidening<Value> && unknowns_.closes_loop(x, term);
            (returns ? returning : from_outside).add(value_of(term, get));
            is_head |= returns;
        });
        const Value entering = from_outside.take();
        if (is_head) widening_.note_head(x, entering);
        Value joined = join(entering, returning.take());
        if (unknowns_.place_of(x) != Place::output) return joined;
        return transfer(unknowns_.node_of(x), std::move(joined));
    }

    Value merge(UnknownId x, const Value& old, const Value& computed) {
        if constexpr (HasWidening<Value>) {
            return widening_.merge(x, old, computed);
        } else {
            return join(old, computed);
        }
    }
    void set_narrowing(bool is_narrowing) { widening_.set_narrowing(is_narrowing); }

    /// The value at a node's input or output, whether or not the form has an unknown there.
    Value value_at(NodeId node, Place place, auto&& get) const {
        if (unknowns_.has(node, place)) return get(unknowns_.at(node, place));
        if (place == Place::output) return transfer(node, value_at(node, Place::input, get));
        BalancedJoin<Value> input;
        unknowns_.for_each_term(unknowns_.at(node, place),
                                [&](const Term& term) { input.add(value_of(term, get)); });
        return input.take();
    }

private:
    Value value_of(const Term& term, auto&& get) const {
        Value x = term.source == no_id ? boundary_ : Value(get(term.source));
        if (term.through != no_id) x = transfer(term.through, std::move(x));
        return term.edge ? along_(*term.edge, std::move(x)) : x;
    }

    Unknowns unknowns_;
    std::function<Value(const Node&, Value)> transfer_;
    std::function<Value(Edge, Value)> along_;
    Value boundary_;
    Widening<Value> widening_;
};

}  // namespace tipls
