/// How the text nests: what an editor can fold, and how a selection grows.

#pragma once

#include <cstdint>
#include <vector>

#include "analysis/document.hpp"

namespace tipls::ide {

/// Folding hides the lines after the first, up to and including the last.
struct Fold {
    std::uint32_t first_line = 0;
    std::uint32_t last_line = 0;
    bool is_comment = false;
    int depth = 0;  ///< How many statements are around it.
};

/// The folds of bodies, long statements and comments, in order. No two start on the same line.
/// Past `limit` folds, the outer ones are kept.
std::vector<Fold> folds_of(const Document& document, std::size_t limit);

/// The steps by which a selection grows from the cursor to the whole text. Each strictly contains
/// the one before it.
std::vector<Range> selections_around(const Document& document, Offset cursor);

}  // namespace tipls::ide
