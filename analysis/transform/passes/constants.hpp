#pragma once

#include <optional>

#include "analysis/dataflow/framework/facts.hpp"
#include "analysis/transform/editing/action.hpp"

namespace tipls {

/// The action that drops the code which a test with this constant outcome never runs. There is none
/// if the test has an effect, or a `goto` may lead into that code.
std::optional<Action> drop_impossible_branch(Facts& facts, const Statement& test, bool outcome);

}  // namespace tipls
