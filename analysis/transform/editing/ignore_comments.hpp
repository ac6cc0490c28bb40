/// Which line a `// tipls: ignore` comment speaks of, and how it stays so through a rewrite.

#pragma once

#include <vector>

#include "analysis/language/syntax/directives.hpp"
#include "analysis/transform/editing/patch.hpp"

namespace tipls {

struct CoveringDirective {
    Directive directive;
    /// Its own line if code comes before it there, and otherwise the next line with code.
    Range line;
};

/// For the directives that begin within the range, whatever their verb.
std::vector<CoveringDirective> covering_directives(const SyntaxTree& tree, Range range);

/// Adds to a finished patch of `rewritten` what keeps each `ignore` from silencing another line.
/// It goes when all the code of its line goes, and stays next to that line when others come
/// between.
void keep_ignores_with_their_code(const SyntaxTree& tree, Range rewritten, Patch& patch);

}  // namespace tipls
