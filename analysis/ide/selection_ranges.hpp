#pragma once

#include <vector>

#include "analysis/language/syntax/syntax_tree.hpp"

namespace tipls::ide {

/// The steps by which a selection grows from the cursor to the whole text. Each strictly contains
/// the one before it.
std::vector<Range> selections_around(const SyntaxTree& tree, Offset cursor);

}  // namespace tipls::ide
