#pragma once

#include <cstdint>

#include "tests/support/sample.hpp"

namespace tipls::testing {

/// A well-typed program that is dense in aliases: pointers to variables, fields and elements,
/// records within records, function values, and recursion that hands its own variables on.
Sample heap_program(std::uint64_t seed);

}  // namespace tipls::testing
