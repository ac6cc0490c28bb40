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
enum class Dialect : std::uint8_t { plain, sip, textbook };

/// Past these a file gets `too-large`. They are what lets the rest of the code recurse on trees.
constexpr std::size_t max_text_size = std::size_t{64} << 20;
constexpr int max_nesting = 2000;

}  // namespace tipls
