#include "analysis/ide/navigation/keywords.hpp"

#include <algorithm>
#include <array>

namespace tipls::ide {
namespace {

constexpr auto tip_keywords = std::to_array<Keyword>({
    {"var", Slot::statement},
    {"if", Slot::statement},
    {"else", Slot::statement},
    {"while", Slot::statement},
    {"output", Slot::statement},
    {"error", Slot::statement},
    {"return", Slot::statement},
    {"for", Slot::statement, Dialect::sip},
    {"do", Slot::statement, Dialect::textbook},
    {"goto", Slot::statement, Dialect::textbook},
    {"assert", Slot::statement, Dialect::textbook},
    {"input", Slot::value},
    {"null", Slot::value},
    {"alloc", Slot::value},
    {"malloc", Slot::value, Dialect::textbook},
    {"true", Slot::value, Dialect::sip},
    {"false", Slot::value, Dialect::sip},
    {"not", Slot::value, Dialect::sip},
    {"and", Slot::after_value, Dialect::sip},
    {"or", Slot::after_value, Dialect::sip},
    {"of", Slot::after_value, Dialect::sip},
    {"by", Slot::after_value, Dialect::sip},
    {"poly", Slot::function},
});

constexpr auto while_keywords = std::to_array<Keyword>({
    {"if", Slot::statement},
    {"while", Slot::statement},
    {"skip", Slot::statement},
    {"true", Slot::value},
    {"false", Slot::value},
    {"not", Slot::value},
    {"and", Slot::after_value},
    {"or", Slot::after_value},
    {"then", Slot::after_value},
    {"else", Slot::after_value},
    {"do", Slot::after_value},
    {"fi", Slot::after_value},
    {"od", Slot::after_value},
    {"end", Slot::after_value},
});

}  // namespace

std::span<const Keyword> keywords_of(Language language) {
    if (language == Language::while_language) return while_keywords;
    return tip_keywords;
}

bool is_keyword(std::string_view word, Language language) {
    const std::span<const Keyword> keywords = keywords_of(language);
    return std::ranges::find(keywords, word, &Keyword::word) != keywords.end();
}

}  // namespace tipls::ide
