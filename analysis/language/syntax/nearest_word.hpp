#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace tipls {

/// The choice that `word` most likely misspells, if any is near enough. Case is ignored, and a tie
/// goes to the first in the alphabet.
std::optional<std::string_view> nearest_word(std::string_view word,
                                             std::span<const std::string_view> choices);

}  // namespace tipls
