#pragma once

#include <string>
#include <string_view>

namespace tipls {

/// Program text for a message: between backticks, in valid UTF-8, and cut short if it is long.
std::string quote(std::string_view text);

/// "1 argument", "2 arguments".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace tipls
