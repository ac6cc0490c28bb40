#pragma once

#include <span>
#include <string_view>

#include "server/workspace/open_document.hpp"

namespace tipls {

/// A code action on the whole file.
struct SourceAction {
    std::string_view kind;
    std::string_view title;
    /// Editors ask whenever the cursor moves, so this must be much cheaper than `edits`.
    bool (*applies)(OpenDocument&);
    Edits (*edits)(OpenDocument&);
};

std::span<const SourceAction> source_actions();

}  // namespace tipls
