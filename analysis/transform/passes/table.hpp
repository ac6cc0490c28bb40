#pragma once

#include <span>
#include <string_view>

#include "analysis/transform/passes/step.hpp"

namespace tipls {

struct Pass {
    std::string_view name;  ///< As users write it.
    FindSteps find;
    bool runs_unasked = true;
};

/// In the order in which `optimize` tries them.
std::span<const Pass> all_passes();
/// Null if there is none.
const Pass* pass_named(std::string_view name);

}  // namespace tipls
