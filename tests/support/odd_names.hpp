#pragma once

#include <string>
#include <string_view>

#include "tests/support/generator.hpp"
#include "tests/support/random.hpp"

namespace tipls::testing {

bool mentions_word(std::string_view text, std::string_view word);

/// Renames some variables in the draft of one function or fragment: to `M`, to words that are
/// keywords in some places only, and to the names that rewrites give to new variables.
std::string with_odd_names(std::string draft, Form form, Random& random);

}  // namespace tipls::testing
