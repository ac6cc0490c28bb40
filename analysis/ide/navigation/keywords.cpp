#include "analysis/ide/navigation/keywords.hpp"

#include <algorithm>
#include <array>

namespace tipls::ide {
namespace {

constexpr auto tip_keywords = std::to_array<Keyword>({
    {"var", Slot::statement},
    {"if", Slot::statement},
    {"else", Slot::statement},
    {"while", Slot::statement},
    {"output", Slot::statement},
    {"error", Slot::statement},
    {"return", Slot::statement},
    {"for", Slot::statement, Dialect::sip},
    {"do", Slot::statement, Dialect::textbook},
    {"goto", Slot::statement, Dialect::textbook},
    {"assert", Slot::statement, Dialect::textbook},
    {"input", Slot::value},
    {"null", Slot::value},
    {"alloc", Slot::value},
    {"malloc", Slot::value, Dialect::textbook},
    {"true", Slot::value, Dialect::sip},
    {"false", Slot::value, Dialect::sip},
    {"not", Slot::value, Dialect::sip},
    {"and", Slot::after_value, Dialect::sip},
    {"or", Slot::after_value, Dialect::sip},
    {"of", Slot::after_value, Dialect::sip},
    {"by", Slot::after_value, Dialect::sip},
    {"poly", Slot::function},
});

constexpr auto while_keywords = std::to_array<Keyword>({
    {"if", Slot::statement},
    {"while", Slot::statement},
    {"skip", Slot::statement},
    {"true", Slot::value},
    {"false", Slot::value},
    {"not", Slot::value},
    {"and", Slot::after_value},
    {"or", Slot::after_value},
    {"then", Slot::after_value},
    {"else", Slot::after_value},
    {"do", Slot::after_value},
    {"fi", Slot::after_value},
    {"od", Slot::after_value},
    {"end", Slot::after_value},
});

constexpr auto tip_snippets = std::to_array<Snippet>({
    {"if", "if (…) { … }", "if (${1:test}) {\n\t$0\n}"},
    {"ifelse", "if (…) { … } else { … }", "if (${1:test}) {\n\t$2\n} else {\n\t$0\n}"},
    {"while", "while (…) { … }", "while (${1:test}) {\n\t$0\n}"},
    {"for", "for (… : … .. …) { … } (SIP)", "for (${1:i} : ${2:0} .. ${3:n}) {\n\t$0\n}",
     Slot::statement, Dialect::sip},
    {"foreach", "for (… : …) { … } (SIP)", "for (${1:element} : ${2:array}) {\n\t$0\n}",
     Slot::statement, Dialect::sip},
    {"do", "do { … } while (…); (textbook)", "do {\n\t$0\n} while (${1:test});", Slot::statement,
     Dialect::textbook},
    {"function", "name(…) { … }", "${1:name}($2) {\n\t$0\n\treturn ${3:0};\n}", Slot::function},
    {"main", "main() { … }", "main($1) {\n\t$0\n\treturn 0;\n}", Slot::function},
});

constexpr auto grouping_while_snippets = std::to_array<Snippet>({
    {"if", "if … then ( … ) else ( … )",
     "if ${1:test} then (\n\t${2:skip}\n) else (\n\t${3:skip}\n)"},
    {"while", "while … do ( … )", "while ${1:test} do (\n\t${2:skip}\n)"},
});

constexpr auto closing_while_snippets = std::to_array<Snippet>({
    {"if", "if … then … else … fi", "if ${1:test} then\n\t${2:skip}\nelse\n\t${3:skip}\nfi"},
    {"while", "while … do … od", "while ${1:test} do\n\t${2:skip}\nod"},
});

}  // namespace

std::span<const Keyword> keywords_of(Language language) {
    if (language == Language::while_language) return while_keywords;
    return tip_keywords;
}

bool is_keyword(std::string_view word, Language language) {
    return std::ranges::count(keywords_of(language), word, &Keyword::word) > 0;
}

std::span<const Snippet> snippets_for(const SyntaxTree& tree) {
    if (tree.language() != Language::while_language) return tip_snippets;
    return tree.closes_bodies() ? closing_while_snippets : grouping_while_snippets;
}

}  // namespace tipls::ide
