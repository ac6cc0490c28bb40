#include "analysis/language/syntax/nearest_word.hpp"

#include <algorithm>
#include <cctype>
#include <numeric>
#include <utility>
#include <vector>

namespace tipls {
namespace {

/// The Levenshtein distance.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const unsigned char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t column = 1; column < row.size(); ++column) {
            const bool differs =
                std::tolower(letter) != std::tolower(static_cast<unsigned char>(b[column - 1]));
            const std::size_t best =
                std::min({diagonal + (differs ? 1 : 0), row[column] + 1, row[column - 1] + 1});
            diagonal = std::exchange(row[column], best);
        }
    }
    return row.back();
}

}  // namespace

std::optional<std::string_view> nearest_word(std::string_view word,
                                             std::span<const std::string_view> choices) {
    constexpr std::size_t longest = 64;
    if (word.empty() || word.size() > longest) return {};
    const std::size_t limit = (word.size() + 2) / 3;
    std::optional<std::pair<std::size_t, std::string_view>> best;
    for (const std::string_view choice : choices) {
        const bool is_cut_short = word.size() >= 4 && choice.starts_with(word);
        if (!is_cut_short && choice.size() > word.size() + limit) continue;
        const std::pair candidate(edit_distance(word, choice), choice);
        if ((is_cut_short || candidate.first <= limit) && (!best || candidate < *best))
            best = candidate;
    }
    return best ? std::optional(best->second) : std::nullopt;
}

}  // namespace tipls
