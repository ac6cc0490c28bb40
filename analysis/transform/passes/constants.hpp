#pragma once

#include <optional>

#include "analysis/transform/passes/support/pass_context.hpp"

namespace tipls {

/// For the test of a branch or loop that always has this outcome. Nothing if the test has an
/// effect, or a `goto` may lead into the code that would go.
std::optional<Action> drop_impossible_branch(Facts& facts, const Statement& test, bool outcome);

}  // namespace tipls
