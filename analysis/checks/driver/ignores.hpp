#pragma once

#include <map>

#include "analysis/checks/finding.hpp"
#include "analysis/language/syntax/syntax_tree.hpp"

namespace tipls {

/// The diagnostics that are switched off, by the settings or by a `// tipls: ignore CODE` comment.
/// Such a comment covers its own line, or the next line of code if it stands alone.
/// Valid until the next edit.
class Ignores {
public:
    Ignores(const SyntaxTree& tree, const CodeSet& disabled);

    bool is_empty() const {
        return by_line_.empty() && std::ranges::none_of(all_codes(), [&](const CodeInfo& each) {
                   return disabled_.contains(each.code);
               });
    }
    /// `offset` is where the finding begins.
    bool silences(Code code, Offset offset) const;

private:
    const Text& text_;
    CodeSet disabled_;
    std::map<std::uint32_t, CodeSet> by_line_;
};

}  // namespace tipls
