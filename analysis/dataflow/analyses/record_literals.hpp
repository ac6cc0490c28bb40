#pragma once

#include "analysis/dataflow/framework/analysis.hpp"
#include "analysis/dataflow/lattices/environment.hpp"
#include "analysis/dataflow/lattices/flat.hpp"

namespace tipls {

/// For each variable, the node that assigns the record literal which the variable holds on every
/// path, with no field added since.
/// Blind spot: any store may add a field to any record, so it kills all facts.
struct RecordLiterals {
    using Origin = Flat<NodeId>;
    using Domain = Environment<Origin>;
    static constexpr Direction direction = Direction::forward;
    static constexpr Parts parts{};

    Domain boundary() const { return Domain::top(); }

    Domain transfer(const Node& node, Domain origins) const {
        if (!origins.is_reachable() || node.writes().empty()) return origins;
        const VariableId target = node.effects().overwrites;
        if (target == no_id || !node.effects().written_by_calls.empty()) return Domain::top();
        Origin origin = Origin::any();
        if (const Expr* assigned = node.assigned_value()) {
            const Expr& value = without_parentheses(*assigned);
            if (value.kind == ExprKind::record) origin = Origin::exactly(node.id());
            if (value.meaning == Meaning::variable) origin = origins[value.variable];
        }
        origins.set(target, origin);
        return origins;
    }

    /// The literal that one of the node's expressions surely stands for, or null.
    static const Expr* literal_of(const Expr& written, const Node& node, const Domain& before) {
        const Expr& expr = without_parentheses(written);
        if (expr.kind == ExprKind::record) return &expr;
        if (expr.meaning != Meaning::variable || !node.effects().written_by_calls.empty())
            return nullptr;
        const std::optional<NodeId> origin = before[expr.variable].known();
        return origin ? &without_parentheses(*node.flow().node(*origin).assigned_value()) : nullptr;
    }
};

}  // namespace tipls
