#pragma once

#include <optional>

#include "analysis/language/semantics/effects.hpp"
#include "analysis/transform/editing/printed_expr.hpp"

namespace tipls {

/// Says the same with the operators and literals of a smaller dialect.
///
///     i < 3       →      3 > i
///     a != b      →      (a == b) == 0

/// For the outermost operator or literal alone. Nothing if there is no such expression, or it would
/// evaluate an operand at another time or more often in a way that shows.
std::optional<Phrase> equivalent_of(const Expr& expr, const MemoryModel& model,
                                    const Notation& notation);

}  // namespace tipls
