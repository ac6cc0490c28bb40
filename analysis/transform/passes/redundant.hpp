#pragma once

#include "analysis/dataflow/framework/facts.hpp"

namespace tipls {

/// Whether the pass `redundant` has a step for this expression of the leaf, or for one around it.
bool can_be_reused(Facts& facts, const Statement& leaf, const Expr& expr);

}  // namespace tipls
