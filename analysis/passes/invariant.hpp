#pragma once

#include "analysis/passes/step.hpp"

namespace tipls {

void move_invariants(Search& search, const Statement& statement);

/// An expression that this pass can move out of the loop only behind a guard, or null.
const Expr* invariant_that_needs_guard(Search& search, const Statement& loop);

}  // namespace tipls
