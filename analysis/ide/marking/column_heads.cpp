#include "analysis/ide/marking/column_heads.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "analysis/ide/marking/plain_spelling.hpp"
#include "analysis/language/syntax/characters.hpp"

namespace tipls::ide {
namespace {

using HeadWord = std::pair<std::string_view, ColumnRole>;

// clang-format off
constexpr auto other_heads = std::to_array<HeadWord>({
    {"kill", ColumnRole::working}, {"gen", ColumnRole::working}, {"def", ColumnRole::working},
    {"use", ColumnRole::working}, {"succ", ColumnRole::working}, {"pred", ColumnRole::working},
    {"function", ColumnRole::function}, {"line", ColumnRole::line},
    {"label", ColumnRole::label}, {"l", ColumnRole::label}, {"n", ColumnRole::label},
    {"no", ColumnRole::label}, {"nr", ColumnRole::label}, {"point", ColumnRole::label},
    {"statement", ColumnRole::statement}, {"stmt", ColumnRole::statement},
    {"node", ColumnRole::statement}, {"v", ColumnRole::statement},
    {"block", ColumnRole::statement}, {"instruction", ColumnRole::statement},
});
constexpr auto side_heads = std::to_array<HeadWord>({
    {"before", ColumnRole::before}, {"entry", ColumnRole::before}, {"in", ColumnRole::before},
    {"after", ColumnRole::after}, {"exit", ColumnRole::after}, {"out", ColumnRole::after},
});
// clang-format on

/// Whether the word is `side`, alone or after an analysis's name: "LV_exit", "LVexit", "LiveIn".
bool names_side(std::string_view word, std::string_view side) {
    const std::string lower = in_lower_case(word);
    if (!lower.ends_with(side)) return false;
    const std::size_t start = word.size() - side.size();
    const auto is_lower_case = [&](std::size_t at) { return word[at] >= 'a'; };
    return start == 0 || !is_lower_case(start - 1) || !is_lower_case(start) ||
           lower.starts_with("live");
}

}  // namespace

ColumnRole role_of_head(std::string_view head, Direction direction) {
    if (head == "#") return ColumnRole::label;
    const std::vector<std::string_view> words = words_in(head);
    // A title has more words than a head, and a row has numbers or sets.
    if (words.empty() || words.size() > 4 || head.find('{') != std::string_view::npos ||
        std::ranges::any_of(head, is_decimal_digit)) {
        return ColumnRole::other;
    }

    // These name what goes into a transfer function, and what comes out of it.
    const bool is_forward = direction == Direction::forward;
    const std::string first = in_lower_case(words.front());
    const auto has = [&](std::string_view sign) { return head.find(sign) != head.npos; };
    if (first == "join" || has("∘")) return role_of_side(!is_forward);
    if (has("•") || has(fmt::format("[[{}]]", words.front().front()))) {
        return role_of_side(is_forward);
    }
    if (has("[[")) return ColumnRole::other;

    ColumnRole side = ColumnRole::other;
    for (const auto& [name, role] : side_heads) {
        if (std::ranges::none_of(words,
                                 [&, ending = name](auto w) { return names_side(w, ending); }))
            continue;
        if (side != ColumnRole::other && side != role) return ColumnRole::other;
        side = role;
    }
    if (side != ColumnRole::other) return side;

    const auto known =
        std::ranges::find(other_heads, first.substr(0, first.find('_')), &HeadWord::first);
    return known != other_heads.end() && words.size() <= 2 ? known->second : ColumnRole::other;
}

bool is_head_of_points(std::string_view head) {
    return std::ranges::any_of(words_in(head), [](std::string_view word) {
        return in_lower_case(word) == "point" || in_lower_case(word) == "points";
    });
}

}  // namespace tipls::ide
