#pragma once

#include <span>
#include <string_view>

#include "analysis/ide/navigation/keywords.hpp"
#include "analysis/language/syntax/syntax_tree.hpp"

namespace tipls::ide {

struct Snippet {
    std::string_view label;
    std::string_view detail;
    std::string_view body;  ///< A tab stands for one level of indentation.
    Slot slot = Slot::statement;
    Dialect dialect = Dialect::minimal;
};

/// In the file's language, and for WHILE in its way of closing bodies.
std::span<const Snippet> snippets_for(const SyntaxTree& tree);

}  // namespace tipls::ide
