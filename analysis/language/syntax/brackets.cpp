#include "analysis/language/syntax/brackets.hpp"

#include <algorithm>
#include <span>

namespace tipls {
namespace {

bool look_like_a_pair(const BracketToken& one, const BracketToken& other) {
    return one.shape == other.shape && one.indentation == other.indentation && !one.is_half_typed &&
           !other.is_half_typed;
}

/// For each place, how far the nesting ever falls from there on.
std::vector<std::size_t> falls_from(std::span<const BracketToken> brackets) {
    std::vector<std::size_t> falls(brackets.size() + 1);
    for (std::size_t at = brackets.size(); at-- > 0;) {
        const std::size_t later = falls[at + 1];
        falls[at] = brackets[at].opens ? later - std::min<std::size_t>(later, 1) : later + 1;
    }
    return falls;
}

/// Whether the closing bracket seems to be meant for one of the `spare` brackets around the last.
bool passes_over_last(std::span<const BracketToken* const> open, const BracketToken& closing,
                      std::size_t spare) {
    constexpr std::size_t most_tried = 16;
    const BracketToken& last = *open.back();
    if (spare == 0 || look_like_a_pair(last, closing)) return false;
    if (last.is_half_typed || last.shape != closing.shape) return true;
    return std::ranges::any_of(
        open.last(std::min({spare + 1, open.size(), most_tried})),
        [&](const BracketToken* outer) { return look_like_a_pair(*outer, closing); });
}

/// Takes out the opening brackets that are never closed, and returns them. They are exactly as many
/// as counting leaves over, so indentation only chooses among them.
std::vector<BracketToken> take_unclosed(std::vector<BracketToken>& brackets) {
    const std::vector<std::size_t> falls = falls_from(brackets);
    std::vector<const BracketToken*> open;
    std::vector<bool> is_unclosed(brackets.size());
    const auto give_up_last = [&] {
        is_unclosed[open.back() - brackets.data()] = true;
        open.pop_back();
    };
    for (std::size_t at = 0; at < brackets.size(); ++at) {
        const auto spare = [&] { return open.size() - std::min(open.size(), falls[at]); };
        if (brackets[at].opens) {
            open.push_back(&brackets[at]);
        } else if (!open.empty()) {
            while (passes_over_last(open, brackets[at], spare())) give_up_last();
            open.pop_back();
        }
    }
    while (!open.empty()) give_up_last();

    std::vector<BracketToken> unclosed;
    std::vector<BracketToken> others;
    for (std::size_t at = 0; at < brackets.size(); ++at)
        (is_unclosed[at] ? unclosed : others).push_back(brackets[at]);
    brackets = std::move(others);
    return unclosed;
}

void mirror(std::vector<BracketToken>& brackets) {
    std::ranges::reverse(brackets);
    for (BracketToken& bracket : brackets) bracket.opens = !bracket.opens;
}

}  // namespace

void append_bracket(std::vector<BracketToken>& brackets, BracketToken next) {
    const bool closes_last = !next.opens && !brackets.empty() && brackets.back().opens &&
                             look_like_a_pair(brackets.back(), next);
    if (closes_last) return brackets.pop_back();
    brackets.push_back(next);
}

std::vector<BracketToken> unmatched_among(std::vector<BracketToken> brackets) {
    std::vector<BracketToken> unmatched = take_unclosed(brackets);
    // In a mirror, a closing bracket too many is an opening one that is never closed.
    mirror(brackets);
    std::vector<BracketToken> strays = take_unclosed(brackets);
    mirror(strays);
    unmatched.insert(unmatched.end(), strays.begin(), strays.end());
    std::ranges::sort(unmatched, {}, &BracketToken::offset);
    return unmatched;
}

}  // namespace tipls
