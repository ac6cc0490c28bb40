#pragma once

#include <vector>

#include "analysis/language/syntax/syntax_tree.hpp"
#include "analysis/transform/editing/rejected_rewrite.hpp"

namespace tipls {

/// Whether two characters side by side would be read as one token, or as the start of a comment.
bool would_fuse(char left, char right);

/// The places where new text will meet old text, once some edits are applied.
class Seams {
public:
    /// An edit inside a comment makes no seam.
    Seams(const SyntaxTree& before, const Edits& edits);

    /// Throws RejectedRewrite if a seam now lies inside a token or a comment.
    void check(const SyntaxTree& after) const;

private:
    std::vector<Offset> offsets_;
};

}  // namespace tipls
