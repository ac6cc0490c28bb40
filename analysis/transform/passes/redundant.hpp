#pragma once

#include "analysis/transform/passes/support/pass_context.hpp"

namespace tipls {

void reuse_available(PassContext& context, const Statement& statement);

/// Whether that pass has a step for this expression of the leaf, or for one around it.
bool can_be_reused(Facts& facts, const Statement& leaf, const Expr& expr);

}  // namespace tipls
