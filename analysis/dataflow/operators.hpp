#pragma once

#include <cstdint>
#include <optional>

#include "analysis/syntax/target.hpp"
#include "analysis/syntax/tree.hpp"

namespace tipls {

/// What a run computes for a binary operator, or nothing if it traps.
std::optional<std::int64_t> result_of(Operator op, std::int64_t a, std::int64_t b);

/// The comparison that holds just when this one fails: `>=` for `<`.
Operator negation_of(Operator comparison);
/// The same comparison with its operands swapped: `>` for `<`.
Operator mirror_of(Operator comparison);

}  // namespace tipls
