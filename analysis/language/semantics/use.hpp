#pragma once

#include "analysis/language/syntax/tree.hpp"

namespace tipls {

/// What its context wants from an expression.
enum class Use : std::uint8_t {
    value,
    target,     ///< It is assigned to.
    address,    ///< The `x` of `&x`.
    container,  ///< The `r` of `r.f = 1` or `&r.f`: a place where records are values.
};

/// The use of `leaf.exprs[index]`.
Use use_in(const Statement& leaf, std::size_t index);
/// The use of `parent[index]`.
Use use_in(const Expr& parent, Use parent_use, std::size_t index);

/// Whether `parent` can be evaluated without `parent[index]`, as under `&&`, `||` and `? :`.
bool may_skip(const Expr& parent, std::size_t index);
bool may_skip_operands(const Statement& leaf);

/// Whether it reads or names a cell of memory: `*p`, `r.f`, `a[i]` or `M[e]`.
bool is_memory_access(const Expr& expr);
/// Whether it is an `M[e]`.
bool is_flat_memory(const Expr& expr);
/// Whether the expression cannot be used so, as in `1 = x` or `&main`.
bool is_invalid_target(const Expr& expr, Use use);

template <class Visit>
void for_each_use(const Expr& expr, Use use, Visit& visit) {
    for (std::size_t index = 0; index < expr.operands.size(); ++index) {
        for_each_use(expr[index], use_in(expr, use, index), visit);
    }
    visit(expr, use);
}

/// Calls `visit(expr, use)` for all expressions of a leaf, from left to right, operands first.
template <class Visit>
void for_each_use(const Statement& leaf, Visit&& visit) {
    for (std::size_t index = 0; index < leaf.exprs.size(); ++index) {
        for_each_use(leaf.exprs[index], use_in(leaf, index), visit);
    }
}

}  // namespace tipls
