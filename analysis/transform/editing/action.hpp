#pragma once

#include <functional>
#include <string>

#include "analysis/language/syntax/range.hpp"

namespace tipls {

/// A change that the user can ask for. Offering it is cheap; its edits are built on demand.
struct Action {
    enum class Kind : std::uint8_t { quick_fix, rewrite };

    std::string title;
    /// Valid until the document next changes. Empty when the action is refused.
    std::function<Edits()> edits;
    Kind kind = Kind::quick_fix;
    bool preferred = true;
    /// The one obstacle that keeps the action from applying, if any.
    std::string refusal;
};

}  // namespace tipls
