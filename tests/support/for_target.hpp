#pragma once

#include <fmt/format.h>

#include <string>
#include <string_view>

namespace tipls::testing {

/// The text with a comment that names its target.
inline std::string for_target(std::string_view target, std::string_view text) {
    return fmt::format("{} // tipls: target {}\n", text, target);
}

/// A `main` with some integers, a record `r` and a pointer `p` to it, around these statements.
inline std::string in_main(std::string_view statements) {
    return fmt::format("main(a, b, c) {{ var r, p; r = {{f: 1}}; p = &r; {} return 0; }}",
                       statements);
}

}  // namespace tipls::testing
