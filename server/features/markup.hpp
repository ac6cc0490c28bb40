#pragma once

#include <span>
#include <string_view>

#include "analysis/ide/prose.hpp"
#include "server/features/feature.hpp"

namespace tipls {

/// A MarkupContent: Markdown if the client's list of formats at `capability` has it, and
/// otherwise plain text. No character of a paragraph is ever read as markup.
Json markup_content(const Request& request, std::string_view capability,
                    std::span<const ide::Prose> paragraphs);

}  // namespace tipls
