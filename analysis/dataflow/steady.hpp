#pragma once

#include <algorithm>

#include "analysis/cfg/function.hpp"

namespace tipls {

/// Whether it is a variable that keeps its value while the node's expressions are evaluated, so
/// that what is known before the node holds where it is read. In `f(&x) + x` it does not.
inline bool is_steady_variable(const Expr& expr, const Node& node) {
    if (expr.meaning != Meaning::variable) return false;
    if (!node.writes().contains(expr.id) ||
        !node.flow().function().scope().exposed().contains(expr.id)) {
        return true;
    }
    return std::ranges::none_of(node.leaf()->exprs, [&](const Expr& part) {
        return effects_of(part, node.flow().model()).writes.contains(expr.id);
    });
}

}  // namespace tipls
