#include "analysis/checks/sure_accesses.hpp"

#include <algorithm>

#include "analysis/checks/support/value_checks.hpp"
#include "analysis/language/semantics/use.hpp"

namespace tipls {
namespace {

void for_each_sure_subexpression(const Expr& expr, const auto& visit) {
    for (std::size_t index = 0; index < expr.operands.size() && !may_skip(expr, index); ++index) {
        for_each_sure_subexpression(expr[index], visit);
    }
    visit(expr);
}

}  // namespace

void for_each_sure_access(Facts& facts, ExprKind kind,
                          const std::function<void(const Node&, const Expr&)>& visit) {
    const Flow& flow = facts.flow();
    const auto is_opaque = [&](const Statement* leaf) {
        return flow.effects(leaf->node).is_opaque;
    };
    if (!values_can_be_trusted(facts.function()) ||
        std::ranges::any_of(facts.function().leaves(), is_opaque))
        return;
    for (const Statement* leaf : facts.function().leaves()) {
        check_cancelled();
        const Node node = flow.node(leaf->node);
        if (!node.effects().may_trap) continue;
        for (const Expr& outermost : leaf->exprs) {
            for_each_sure_subexpression(outermost, [&](const Expr& expr) {
                if (expr.kind != kind || is_flat_memory(expr)) return;
                if (flow.model().may_trap(expr, false)) visit(node, expr);
            });
        }
    }
}

}  // namespace tipls
