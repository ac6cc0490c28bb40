#pragma once

#include <map>

#include "analysis/checks/finding.hpp"
#include "analysis/language/syntax/syntax_tree.hpp"

namespace tipls {

/// What the user does not want to hear: the disabled codes, and those that a `// tipls: ignore
/// CODE` silences on its own line, or on the next line of code when it stands alone. Valid until
/// the next edit.
class Ignores {
public:
    Ignores(const SyntaxTree& tree, const CodeSet& disabled);

    /// `offset` is where the finding begins.
    bool silences(Code code, Offset offset) const;

private:
    const Text& text_;
    CodeSet disabled_;
    std::map<std::uint32_t, CodeSet> by_line_;
};

}  // namespace tipls
