#pragma once

#include <optional>
#include <vector>

#include "analysis/document.hpp"
#include "analysis/ide/prose.hpp"

namespace tipls::ide {

struct Hover {
    Range range;  ///< The name or statement that the hover describes.
    std::vector<Prose> paragraphs;
};

/// What is known about the name or statement at `offset`. May throw Cancelled.
std::optional<Hover> hover_at(Document& document, Offset offset);

}  // namespace tipls::ide
