#pragma once

#include <span>

#include "analysis/checks/driver/reporter.hpp"
#include "analysis/dataflow/framework/facts.hpp"

namespace tipls {

/// Looks at one whole function, which is no guesswork but may have opaque nodes. Its actions may
/// refer to the Facts.
using SlowCheck = void (*)(Facts&, Reporter&);

std::span<const SlowCheck> slow_checks();

}  // namespace tipls
