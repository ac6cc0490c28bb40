/// Gives a loop a preheader that is reached only if the loop runs at least once.

#pragma once

#include "analysis/dataflow/framework/facts.hpp"
#include "analysis/transform/editing/rewriter.hpp"

namespace tipls {

/// Whether the dialect has `do`, and the loop has a test that can move to its end.
bool can_rotate(const Function& function, const Statement& loop);
/// Whether the loop can be rotated, or else its first test can be evaluated twice.
bool can_guard(Facts& facts, const Statement& loop);
/// Whether the first test surely holds: by the values of its operands, or because the same test has
/// just been true. The loop must be one that can be guarded.
bool is_surely_entered(Facts& facts, const Statement& loop);

/// Rotates or guards the loop. Code that is inserted before it then runs only if the loop does.
void guard_loop(Rewriter& rewriter, const Function& function, const Statement& loop);

}  // namespace tipls
