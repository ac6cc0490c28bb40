#pragma once

#include <string>
#include <string_view>

#include "tests/support/random.hpp"

namespace tipls::testing {

/// Indents a draft by its braces and by the characters 0x0E (in) and 0x0F (out). A messy layout has
/// the habits of one random author: line ends, tabs, brace style, spacing and numbered comments.
std::string lay_out(std::string_view draft, bool messy, Random& random);

}  // namespace tipls::testing
