#pragma once

#include "analysis/dataflow/analysis.hpp"
#include "analysis/solver/set_lattices.hpp"

namespace tipls {

/// The variables that on every path hold the address of a local, or a record made outside `alloc`.
/// Where frames are freed, such a value is good only until the function returns.
/// Blind spot: it follows variables alone, so an address that was stored in memory is lost.
struct FrameReferences {
    using Domain = MustSet;
    static constexpr Direction direction = Direction::forward;

    Domain boundary() const { return IdSet{}; }

    Domain transfer(const Node& node, Domain references) const {
        const VariableId target = node.effects().overwrites;
        const bool gets_one = target != no_id && node.leaf()->kind == StatementKind::assignment &&
                              is_one(node.leaf()->exprs[1], node, references);
        // `r.f = 1` counts as writing r, but it is the same record.
        const Expr* place = node.leaf() != nullptr ? target_of(*node.leaf()) : nullptr;
        const bool sets_field = place != nullptr && place->kind == ExprKind::field;
        references -= sets_field ? node.effects().writes_meanwhile
                                 : node.writes() - (gets_one ? IdSet{target} : IdSet{});
        if (gets_one) references |= {target};
        return references;
    }

    /// For one of the node's expressions outside any `alloc`, given the variables `before` it.
    static bool is_one(const Expr& written, const Node& node, const Domain& before) {
        const Expr& expr = without_parentheses(written);
        switch (expr.kind) {
        case ExprKind::record: return true;
        case ExprKind::name: return node.is_steady(expr) && before.contains(expr.id);
        case ExprKind::conditional:
            return is_one(expr[1], node, before) && is_one(expr[2], node, before);
        case ExprKind::address: {
            const Expr& place = without_parentheses(expr[0]);
            return place.kind == ExprKind::field ? is_one(place[0], node, before)
                                                 : place.meaning == Meaning::variable;
        }
        default: return false;
        }
    }
};

}  // namespace tipls
