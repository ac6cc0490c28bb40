#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace tipls {

/// What a file's name says of its content.
enum class Language : std::uint8_t { tip, sip, while_language };

/// By the extension of a path or URI, in any case. TIP when there is no telling.
Language language_of_path(std::string_view path);

/// The forms of TIP, each of which includes the ones before it.
enum class Dialect : std::uint8_t {
    minimal,  ///< Plain TIP without `!=`, which the Aarhus tool lacks.
    plain,
    sip,
    textbook,
};

/// The words of larger dialects that a program has as names of its own, and which are then names
/// throughout its file.
struct ShadowedWords {
    bool not_word = false;
    bool truth_words = false;
    bool malloc_word = false;

    bool operator==(const ShadowedWords&) const = default;
};

/// Past these a file gets `too-large`. They are what lets the rest of the code recurse on trees.
constexpr std::size_t max_text_size = std::size_t{64} << 20;
constexpr int max_nesting = 2000;

}  // namespace tipls
