#pragma once

#include <optional>

#include "analysis/language/semantics/effects.hpp"
#include "analysis/transform/editing/printed_expr.hpp"

namespace tipls {

/// Rewrites an expression with the operators and literals of a smaller dialect.
///
///     i < 3       →      3 > i
///     a != b      →      (a == b) == 0

/// Rewrites the outermost operator or literal alone. Returns nothing if there is no equivalent, or
/// if it would observably evaluate an operand at another time or more often.
std::optional<PrintedExpr> equivalent_of(const Expr& expr, const MemoryModel& model,
                                         const Notation& notation);

}  // namespace tipls
