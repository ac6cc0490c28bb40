#pragma once

#include "analysis/transform/passes/support/pass_context.hpp"

namespace tipls {

/// An expression that the pass `invariant` can move out of the loop only behind a guard, or null.
const Expr* invariant_that_needs_guard(PassContext& context, const Statement& loop);

}  // namespace tipls
