#pragma once

#include "analysis/language/syntax/token_stream.hpp"

namespace tipls {

/// Most syntax errors are habits from another language, such as `x += 1` or `int x`. If the failure
/// is one of those, this replaces "Expected …" with what to write instead.
/// `source` is the broken statement, and starts at offset `base`.
void explain_common_mistake(ParseFailure& failure, std::string_view source, Offset base,
                            Language language);

/// Whether other languages write this word before a variable that they declare.
bool is_foreign_type(std::string_view word);

}  // namespace tipls
