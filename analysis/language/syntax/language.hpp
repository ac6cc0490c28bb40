#pragma once

#include <algorithm>
#include <cctype>
#include <cstdint>
#include <string_view>

namespace tipls {

enum class Language : std::uint8_t { tip, sip, while_language };

/// Goes by the extension of a path or URI, ignoring case. The default is TIP.
inline Language language_of_path(std::string_view path) {
    const auto has_extension = [&](std::string_view extension) {
        return path.size() >= extension.size() &&
               std::ranges::equal(path.substr(path.size() - extension.size()), extension, {},
                                  [](unsigned char c) { return std::tolower(c); });
    };
    if (has_extension(".while") || has_extension(".w3a")) return Language::while_language;
    return has_extension(".sip") ? Language::sip : Language::tip;
}

/// The forms of TIP, each of which includes the ones before it.
enum class Dialect : std::uint8_t {
    minimal,   ///< Plain TIP without `!=`, which the Aarhus tool lacks.
    plain,     ///< What tipc reads.
    sip,       ///< Adds booleans, arrays, for-each loops and more operators.
    textbook,  ///< Adds what books and slides write, such as `goto`, `do` and fragments.
};

/// The keywords of larger dialects that a program declares as names. They are then names
/// throughout its file.
struct ShadowedWords {
    bool not_word = false;
    bool truth_words = false;
    bool malloc_word = false;

    bool operator==(const ShadowedWords&) const = default;
};

/// A file past these limits gets `too-large`, so the rest of the code can safely recurse on trees.
constexpr std::size_t max_text_size = std::size_t{64} << 20;
constexpr int max_nesting = 2000;

/// The limit in force. A program with a small stack lowers it once, before it reads any text.
inline int nesting_limit = max_nesting;

}  // namespace tipls
