#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace tipls::lsp {

/// The five numbers by which LSP gives a semantic token. Its position is relative to the token
/// before it, so an edit changes only the tokens that it touches, and the next one.
struct SemanticToken {
    static constexpr std::size_t numbers = 5;

    std::uint32_t line = 0;
    std::uint32_t start = 0;
    std::uint32_t length = 0;
    std::uint16_t type = 0;
    std::uint16_t modifiers = 0;

    bool operator==(const SemanticToken&) const = default;
};

using SemanticTokens = std::vector<SemanticToken>;

/// Counts tokens, where LSP counts their numbers.
struct TokenEdit {
    std::size_t first = 0;  ///< In the old tokens.
    std::size_t removed = 0;
    std::span<const SemanticToken> added;  ///< A part of the new tokens.
};

/// Edits that turn `old` into `now`, in order. They are short if the changes are few, however far
/// apart those lie, but need not be the shortest.
std::vector<TokenEdit> edits_between(const SemanticTokens& old, const SemanticTokens& now);

}  // namespace tipls::lsp
