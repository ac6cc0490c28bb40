#pragma once

#include <cctype>
#include <string_view>

namespace tipls::ide {

/// How typed letters select a name: `fac` and `FCT` both find `factorial`.
inline bool has_letters_in_order(std::string_view word, std::string_view letters) {
    const auto lower = [](unsigned char c) { return std::tolower(c); };
    for (const char c : word) {
        if (!letters.empty() && lower(c) == lower(letters.front())) letters.remove_prefix(1);
    }
    return letters.empty();
}

}  // namespace tipls::ide
