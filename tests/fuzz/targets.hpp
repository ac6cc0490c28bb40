/// What `scripts/fuzz` feeds with arbitrary bytes. Each target throws if a promise is broken.
/// An input that once made one fail goes into seeds/, all of which the tests run.

#pragma once

#include <array>
#include <stdexcept>
#include <string>
#include <string_view>

namespace tipls::testing {

/// The input is a program, which is read as TIP and as WHILE, checked, rewritten and run.
void fuzz_parsers(std::string_view input);
/// The input is a program, and then edits of the form `@OFFSET LENGTH replacement`.
void fuzz_edits(std::string_view input);
/// The input is what a client sends.
void fuzz_framing(std::string_view input);

struct FuzzTarget {
    std::string_view name;
    void (*feed)(std::string_view input);
};

constexpr std::array fuzz_targets{FuzzTarget{"parsers", fuzz_parsers},
                                  FuzzTarget{"edits", fuzz_edits},
                                  FuzzTarget{"framing", fuzz_framing}};

inline void insist(bool holds, std::string_view promise) {
    if (!holds) throw std::logic_error("broken: " + std::string(promise));
}

}  // namespace tipls::testing
