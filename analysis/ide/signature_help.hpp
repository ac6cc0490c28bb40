#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/language/cfg/program.hpp"

namespace tipls::ide {

struct Signature {
    std::string text;               ///< As in `gcd(a, b)`.
    std::vector<Range> parameters;  ///< Within `text`.
};

Signature signature_of(const Function& function);

struct OpenCall {
    const Function& callee;
    std::size_t argument = 0;  ///< The one at the cursor, from 0.
};

/// The innermost call around the cursor that names a function. It need not be finished.
std::optional<OpenCall> open_call_at(const Program& program, Offset cursor);

}  // namespace tipls::ide
