#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>

namespace tipls {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

inline bool is_decimal_digit(char c) {
    return c >= '0' && c <= '9';
}

inline bool is_name_character(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || is_decimal_digit(c);
}

/// In UTF-8, every byte of a character but its first.
inline bool is_continuation_byte(char byte) {
    return (byte & 0xC0) == 0x80;
}

inline std::size_t count_characters(std::string_view text) {
    return text.size() - std::ranges::count_if(text, is_continuation_byte);
}

}  // namespace tipls
