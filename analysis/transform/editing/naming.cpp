#include "analysis/transform/editing/naming.hpp"

namespace tipls {

std::string_view name_for(const Expr& expr) {
    const Expr& inner = without_parentheses(expr);
    if (inner.kind == ExprKind::index) return "element";
    if (inner.kind == ExprKind::field) return "field";
    if (inner.kind == ExprKind::length) return "length";
    switch (inner.op) {
    case Operator::negate: return "negated";
    case Operator::multiply: return "product";
    case Operator::divide: return "quotient";
    case Operator::remainder: return "remainder";
    case Operator::add: return "sum";
    case Operator::subtract: return "difference";
    default: return is_boolean(inner.op) ? "condition" : "value";
    }
}

}  // namespace tipls
