#include "analysis/syntax/directives.hpp"

#include <algorithm>

#include "analysis/syntax/characters.hpp"

namespace tipls {
namespace {

void drop_leading(std::string_view& text, std::string_view characters) {
    text.remove_prefix(std::min(text.find_first_not_of(characters), text.size()));
}

std::string take_directive_word(std::string_view& text) {
    drop_leading(text, " \t,");
    const auto continues = [](char c) { return is_name_character(c) || c == '-'; };
    if (text.starts_with('-')) return {};
    std::string word(text.begin(), std::ranges::find_if_not(text, continues));
    text.remove_prefix(word.size());
    return word;
}

}  // namespace

std::vector<Directive> directives_of(const SyntaxTree& tree, std::string_view verb) {
    constexpr std::string_view mark = "tipls:";
    std::vector<Directive> found;
    for (const MovingRange* comment : tree.directives()) {
        const std::string whole = tree.text().slice(comment->range());
        std::string_view rest = whole;
        drop_leading(rest, "/* \t");
        if (!rest.starts_with(mark)) continue;
        rest.remove_prefix(mark.size());
        if (take_directive_word(rest) != verb) continue;

        Directive& directive = found.emplace_back(Directive{comment->range()});
        for (auto word = take_directive_word(rest); !word.empty();
             word = take_directive_word(rest)) {
            directive.arguments.push_back(word);
        }
    }
    return found;
}

std::optional<TargetComment> target_comment_of(const SyntaxTree& tree) {
    for (const Directive& directive : directives_of(tree, "target")) {
        if (directive.arguments.empty()) continue;
        const std::string& name = directive.arguments.front();
        const std::optional<Target> target = target_named(name);
        if (!target) continue;
        const Offset begin = directive.range.begin + tree.text().slice(directive.range).find(name);
        return TargetComment{*target, {begin, static_cast<Offset>(begin + name.size())}};
    }
    return {};
}

}  // namespace tipls
