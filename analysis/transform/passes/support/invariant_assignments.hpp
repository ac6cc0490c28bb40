#pragma once

#include <vector>

#include "analysis/dataflow/framework/facts.hpp"

namespace tipls {

/// The assignments at the top level of a loop's body that could all run once, just before the first
/// round, in their order. Their variables get no other value in the loop, and no code that stays
/// reads one before its last assignment. The loop must have no labels.
std::vector<const Statement*> invariant_assignments_of(Facts& facts, const Statement& loop);

}  // namespace tipls
