#pragma once

#include "analysis/dataflow/framework/analysis.hpp"

namespace tipls {

/// The variables that on every path hold the address of a local, or a record made outside `alloc`.
/// Under a tool that frees stack frames, such a value dangles once the function has returned.
/// Blind spot: it follows variables alone, so an address that was stored in memory is lost.
struct FrameReferences {
    using Domain = MustSet<VariableId>;
    static constexpr Direction direction = Direction::forward;
    static constexpr Parts parts{};

    Domain boundary() const { return VariableSet{}; }

    Domain transfer(const Node& node, const Domain& references) const {
        // `r.f = 1` counts as writing r, but r is still the same record.
        const Expr* place = node.leaf() != nullptr ? target_of(*node.leaf()) : nullptr;
        if (place != nullptr && place->kind == ExprKind::field)
            return references - node.effects().written_by_calls;
        const Expr* value = node.assigned_value();
        const bool gets_one = value != nullptr && refers_to_frame(*value, node, references);
        const VariableSet gen = gets_one ? node.overwrites() : VariableSet{};
        return (references - (node.writes() - gen)) | gen;
    }

    /// Whether an expression of the node surely refers to the frame, given the facts `before` the
    /// node. The expression must not be inside an `alloc`.
    static bool refers_to_frame(const Expr& written, const Node& node, const Domain& before) {
        const auto refers = [&](const Expr& part) { return refers_to_frame(part, node, before); };
        const Expr& expr = without_parentheses(written);
        if (const auto choice = ast::as<ast::Conditional>(expr)) {
            return refers(choice->if_true()) && refers(choice->if_false());
        }
        if (expr.kind == ExprKind::address) {
            const Expr& place = without_parentheses(ast::Unary(expr).operand());
            return place.kind == ExprKind::field ? refers(ast::Field(place).record())
                                                 : place.meaning == Meaning::variable;
        }
        return expr.kind == ExprKind::record ||
               (node.is_unchanged_by_calls(expr) && before.contains(expr.variable));
    }
};

}  // namespace tipls
