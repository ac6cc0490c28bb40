#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "analysis/language/syntax/language.hpp"

namespace tipls::ide {

/// Where in a program something can be written.
enum class Slot : std::uint8_t { statement, value, after_value, function };

struct Keyword {
    std::string_view word;
    Slot slot;
    Dialect dialect = Dialect::minimal;
};

/// The reserved words, and those that are special in some places only, such as `for` and `not`.
std::span<const Keyword> keywords_of(Language language);
bool is_keyword(std::string_view word, Language language);

}  // namespace tipls::ide
