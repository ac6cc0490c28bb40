#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/document.hpp"
#include "analysis/ide/prose.hpp"

namespace tipls::ide {

struct SignatureHelp {
    std::string signature;          ///< As in `gcd(a, b)`.
    std::vector<Range> parameters;  ///< Within `signature`.
    std::size_t argument = 0;       ///< The index of the argument at the cursor.
    std::vector<Prose> documentation;
};

/// Describes the innermost call around the cursor that names a function. The call need not be
/// finished. May throw Cancelled.
std::optional<SignatureHelp> signature_help_at(Document& document, Offset cursor);

}  // namespace tipls::ide
