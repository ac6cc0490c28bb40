#pragma once

#include "analysis/language/cfg/flow.hpp"

namespace tipls {

/// Whether it is a fragment that reads no input, prints nothing, leaves `M` alone, and has no
/// variable that is live at its exit. All of it is dead, which is hardly what its author meant.
bool is_fragment_without_result(const Flow& flow);

}  // namespace tipls
