/// Runs the passes until none has anything left to do.
///
/// In one round, each function takes all independent steps of the first pass that has any, and then
/// the text is parsed again. So a pass runs only on code that all earlier passes have finished
/// with, and the number of rounds follows the depth of the program rather than its length.

#pragma once

#include "analysis/transform/passes/optimized.hpp"
#include "analysis/transform/passes/support/pass_context.hpp"

namespace tipls {

class Program;

/// Leaves the flawed functions as they are. May throw Cancelled or RejectedRewrite.
Optimized run_passes(const Program& program, const FlawedFunctions& flawed,
                     const OptimizeOptions& options);

}  // namespace tipls
