#pragma once

#include "analysis/interprocedural/constraints.hpp"
#include "analysis/language/cfg/function.hpp"

namespace tipls {

/// The risks of a leaf, supposing that its loads, stores and calls have none. A leaf that can start
/// another iteration of a loop may diverge, unless the loop runs over an array, or counts by a
/// fixed step with a variable that its body does not write.
Risks local_risks_of(const Function& function, const Statement& leaf);

}  // namespace tipls
