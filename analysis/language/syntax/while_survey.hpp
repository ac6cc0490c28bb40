/// The words that courses add to WHILE, such as `print` and `done`, are not reserved. The survey of
/// a file makes each a keyword only where no variable could stand.

#pragma once

#include <string_view>

namespace tipls {

/// Whether the word takes input in a file that has no variable of this name.
inline bool is_input_word(std::string_view word) {
    return word == "read" || word == "input";
}

}  // namespace tipls
