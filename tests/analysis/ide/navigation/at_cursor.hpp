#pragma once

#include <string>
#include <vector>
#include "analysis/document.hpp"

namespace tipls::testing {

/// A program, made from a text in which `$` marks the cursor.
struct AtCursor {
    explicit AtCursor(std::string marked, Language language = Language::tip)
        : cursor(marked.find('$')), text(marked.erase(cursor, 1)), document(text, language) {}

    /// The text, with these ranges between `<` and `>`.
    std::string marking(const std::vector<Range>& ranges) const {
        Edits edits;
        for (const Range range : ranges)
            edits.push_back({range, '<' + document.text().slice(range) + '>'});
        return apply_edits(text, edits);
    }

    Offset cursor;
    std::string text;
    Document document;
};

}  // namespace tipls::testing
