#pragma once

#include <string_view>
#include <vector>

#include "analysis/language/syntax/lexer.hpp"

namespace tipls {

/// The keywords of a WHILE program that stand where only a variable can, as in `end := 5` or
/// `i < end`, in source order. No valid program has any.
std::vector<Token> keywords_used_as_names(std::string_view source);

}  // namespace tipls
