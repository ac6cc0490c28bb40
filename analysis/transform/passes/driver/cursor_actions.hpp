#pragma once

#include <vector>

#include "analysis/transform/passes/support/pass_context.hpp"

namespace tipls {

/// The steps of all passes within a selection, or on the line of a cursor, refused ones included.
/// Steps at the cursor come first. May throw Cancelled.
std::vector<Action> pass_actions_at(Range range, WholeProgram& whole,
                                    const FlawedFunctions& flawed);

}  // namespace tipls
