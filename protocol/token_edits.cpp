#include "protocol/token_edits.hpp"

#include <algorithm>
#include <optional>

namespace tipls::lsp {
namespace {

using TokenSpan = std::span<const SemanticToken>;

/// So many tokens in a row are seldom alike by chance. If they are, the edits only get longer.
constexpr std::size_t anchor_length = 48;
/// How far changes that cancel out in length may have moved the anchor.
constexpr std::size_t anchor_drift = 512;

/// Where the tokens that follow the middle of `old` stand in `now`.
std::optional<std::size_t> find_middle(TokenSpan old, TokenSpan now) {
    if (old.size() < 2 * anchor_length) return std::nullopt;
    const std::size_t middle = old.size() / 2;
    const std::size_t shrinkage = old.size() - std::min(old.size(), now.size());
    const std::size_t growth = now.size() - std::min(old.size(), now.size());
    const std::size_t first = middle - std::min(middle, shrinkage + anchor_drift);
    const std::size_t end = std::min(now.size(), middle + growth + anchor_drift + anchor_length);
    const TokenSpan area = now.subspan(first, end - first);
    const TokenSpan anchor = old.subspan(middle, anchor_length);
    const auto found = std::search(area.begin(), area.end(), anchor.begin(), anchor.end());
    if (found == area.end()) return std::nullopt;
    return first + (found - area.begin());
}

/// Strips what is alike at both ends, and splits the rest in two at tokens that both sides have.
void add_token_edits(std::size_t first, TokenSpan old, TokenSpan now,
                     std::vector<TokenEdit>& edits) {
    const std::size_t prefix = std::ranges::mismatch(old, now).in1 - old.begin();
    first += prefix;
    old = old.subspan(prefix);
    now = now.subspan(prefix);
    const std::size_t suffix =
        std::mismatch(old.rbegin(), old.rend(), now.rbegin(), now.rend()).first - old.rbegin();
    old = old.first(old.size() - suffix);
    now = now.first(now.size() - suffix);

    if (const std::optional<std::size_t> split = find_middle(old, now)) {
        const std::size_t middle = old.size() / 2;
        add_token_edits(first, old.first(middle), now.first(*split), edits);
        add_token_edits(first + middle, old.subspan(middle), now.subspan(*split), edits);
    } else if (!old.empty() || !now.empty()) {
        edits.push_back({first, old.size(), now});
    }
}

}  // namespace

std::vector<TokenEdit> edits_between(const SemanticTokens& old, const SemanticTokens& now) {
    std::vector<TokenEdit> edits;
    add_token_edits(0, old, now, edits);
    return edits;
}

}  // namespace tipls::lsp
