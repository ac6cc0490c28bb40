#pragma once

#include "analysis/checks/driver/reporter.hpp"
#include "analysis/language/types/types.hpp"

namespace tipls {

/// `type-error`, and `too-large` for a type past its limit.
void check_types(Types& types, const Function& function, Reporter& reporter);

}  // namespace tipls
