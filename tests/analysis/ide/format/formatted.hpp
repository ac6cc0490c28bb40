#pragma once

#include <optional>
#include <string>

#include "analysis/ide/format.hpp"

namespace tipls::testing {

inline std::optional<std::string> try_to_format(const std::string& text, Language language,
                                                std::string_view indentation) {
    Document document(text, language);
    const std::optional<Edits> edits = ide::format_edits(document, indentation);
    return edits ? std::optional(apply_edits(text, *edits)) : std::nullopt;
}

}  // namespace tipls::testing
