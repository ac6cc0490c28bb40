/// Finds the line that a `// tipls: ignore` comment covers, and keeps them together in a rewrite.

#pragma once

#include <vector>

#include "analysis/language/syntax/directives.hpp"
#include "analysis/transform/editing/patch.hpp"

namespace tipls {

struct CoveringDirective {
    Directive directive;
    /// The comment's own line if code precedes it there, and otherwise the next line with code.
    Range line;
};

/// The directives of any verb that begin within the range.
std::vector<CoveringDirective> covering_directives(const SyntaxTree& tree, Range range);

/// Extends a finished patch of `rewritten` so that no `ignore` comes to silence another line.
/// The comment is removed if all code on the line that it covers is removed.
/// It moves down if lines are inserted between it and that line.
void keep_ignores_with_their_code(const SyntaxTree& tree, Range rewritten, Patch& patch);

}  // namespace tipls
