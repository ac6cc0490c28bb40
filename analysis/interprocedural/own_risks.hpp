#pragma once

#include "analysis/interprocedural/constraints.hpp"
#include "analysis/language/cfg/function.hpp"

namespace tipls {

/// What a leaf risks if all its loads, stores and calls go well. A leaf that can start another
/// round of a loop may not end, unless the loop runs over an array or counts by a fixed step with a
/// variable that its body leaves alone.
Risks own_risks_of(const Function& function, const Statement& leaf);

}  // namespace tipls
