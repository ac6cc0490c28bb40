#pragma once

#include "analysis/dataflow/constants.hpp"

namespace tipls {

/// For each variable, the assignment of a record literal from which its value comes on every path,
/// with no field added since. The value is that assignment's node.
/// Blind spot: any store may add a field to any record, and so makes it forget all.
struct RecordLiterals {
    using Domain = Environment<Constant>;
    static constexpr Direction direction = Direction::forward;

    Domain boundary() const { return Domain::top(); }

    Domain transfer(const Node& node, Domain origins) const {
        if (!origins.is_reachable() || node.writes().empty()) return origins;
        const VariableId target = node.effects().overwrites;
        if (target == no_id || !node.effects().writes_meanwhile.empty()) return Domain::top();

        Constant origin = Constant::any();
        if (node.leaf()->kind == StatementKind::assignment) {
            const Expr& value = without_parentheses(node.leaf()->exprs[1]);
            if (value.kind == ExprKind::record) origin = Constant::exactly(node.id());
            if (value.meaning == Meaning::variable) origin = origins[value.id];
        }
        origins.set(target, origin);
        return origins;
    }

    /// The literal that one of the node's expressions surely stands for, or null.
    static const Expr* literal_of(const Expr& written, const Node& node, const Domain& before) {
        const Expr& expr = without_parentheses(written);
        if (expr.kind == ExprKind::record) return &expr;
        if (expr.meaning != Meaning::variable || !node.effects().writes_meanwhile.empty())
            return nullptr;
        const std::optional<std::int64_t> origin = before[expr.id].known();
        return origin ? &without_parentheses(node.flow().graph().leaf(*origin)->exprs[1]) : nullptr;
    }
};

}  // namespace tipls
