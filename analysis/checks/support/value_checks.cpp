#include "analysis/checks/support/value_checks.hpp"

#include <algorithm>

#include "analysis/language/semantics/use.hpp"

namespace tipls {
namespace {

void for_each_unconditional_subexpression(const Expr& expr, const auto& visit) {
    for (std::size_t index = 0; index < expr.operands.size() && !may_skip(expr, index); ++index) {
        for_each_unconditional_subexpression(expr.operands[index], visit);
    }
    visit(expr);
}

}  // namespace

bool has_opaque_node(const Flow& flow) {
    return std::ranges::any_of(flow.function().leaves(), [&](const Statement* leaf) {
        return flow.effects(leaf->node).is_opaque;
    });
}

void for_each_unconditional_access(Facts& facts, ExprKind kind,
                                   const std::function<void(const Node&, const Expr&)>& visit) {
    const Flow& flow = facts.flow();
    if (!values_can_be_trusted(facts.function()) || has_opaque_node(flow)) return;
    for (const Statement* leaf : facts.function().leaves()) {
        check_cancelled();
        const Node node = flow.node(leaf->node);
        if (!node.effects().may_trap) continue;
        for (const Expr& outermost : leaf->exprs) {
            for_each_unconditional_subexpression(outermost, [&](const Expr& expr) {
                if (expr.kind != kind || is_flat_memory(expr)) return;
                if (flow.model().may_trap(expr, false)) visit(node, expr);
            });
        }
    }
}

}  // namespace tipls
