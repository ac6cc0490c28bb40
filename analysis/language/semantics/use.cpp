#include "analysis/language/semantics/use.hpp"

#include <algorithm>

namespace tipls {

Use use_in(const Statement& leaf, std::size_t index) {
    return index == 0 && target_of(leaf) != nullptr ? Use::target : Use::value;
}

Use use_in(const Expr& parent, Use parent_use, std::size_t index) {
    switch (parent.kind) {
    case ExprKind::parenthesis: return parent_use;
    case ExprKind::address: return Use::address;
    case ExprKind::field:
        return index == 0 && parent_use != Use::value ? Use::container : Use::value;
    default: return Use::value;
    }
}

bool may_skip(const Expr& parent, std::size_t index) {
    return index > 0 && (parent.kind == ExprKind::conditional || parent.op == Operator::and_then ||
                         parent.op == Operator::or_else);
}

bool may_skip_operands(const Statement& leaf) {
    return std::ranges::any_of(leaf.all_exprs, [](const Expr& expr) { return may_skip(expr, 1); });
}

bool is_memory_access(const Expr& expr) {
    return expr.kind == ExprKind::dereference || expr.kind == ExprKind::field ||
           expr.kind == ExprKind::index;
}

bool is_flat_memory(const Expr& expr) {
    return expr.kind == ExprKind::index && expr[0].meaning == Meaning::memory;
}

bool is_invalid_target(const Expr& expr, Use use) {
    if (use != Use::target && use != Use::address) return false;
    if (expr.kind == ExprKind::name) return expr.meaning == Meaning::function;
    return expr.kind != ExprKind::parenthesis && !is_memory_access(expr);
}

}  // namespace tipls
