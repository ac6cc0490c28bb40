#pragma once

#include <cstdint>

#include "tests/support/sample.hpp"

namespace tipls::testing {

/// A random fragment with labels and jumps in places where nobody would put them: out of a loop to
/// its own head, into a branch, to the very end of a block.
Sample program_with_stray_jumps(std::uint64_t seed);

}  // namespace tipls::testing
