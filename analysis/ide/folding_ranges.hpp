#pragma once

#include <cstdint>
#include <vector>

#include "analysis/language/syntax/syntax_tree.hpp"

namespace tipls::ide {

/// Folding hides the lines after the first, up to and including the last.
struct Fold {
    std::uint32_t first_line = 0;
    std::uint32_t last_line = 0;
    bool is_comment = false;
    int depth = 0;  ///< How many statements are around it.
};

/// Of bodies, long statements and comments, by their first lines, no two of which are the same.
/// Past `limit` folds, the outer ones are kept.
std::vector<Fold> folds_of(const SyntaxTree& tree, std::size_t limit);

}  // namespace tipls::ide
