#include "analysis/language/syntax/keywords_as_names.hpp"

#include <set>

namespace tipls {
namespace {

bool wants_an_operand(const Token& token) {
    using enum TokenKind;
    return token.kind >= equals || token.kind == if_word || token.kind == while_word ||
           token.kind == left_parenthesis || token.kind == left_bracket;
}

/// It may be a variable too, as in `x := or end`.
bool may_be_connective(const Token& token) {
    return token.is_name("not") || token.is_name("and") || token.is_name("or");
}

/// Calls `visit(before, keyword, after)` for each keyword.
void for_each_while_keyword(std::string_view source, auto&& visit) {
    Lexer lexer(source, 0, Language::while_language);
    Token before;
    Token token;
    do {
        Token after = lexer.next();
        while (after.kind == TokenKind::comment) after = lexer.next();
        if (token.kind >= TokenKind::if_word && token.kind <= TokenKind::closing_word) {
            visit(before, token, after);
        }
        before = token;
        token = after;
    } while (token.kind != TokenKind::end);
}

}  // namespace

std::vector<Token> keywords_used_as_names(std::string_view source) {
    std::set<std::string_view> assigned;
    std::vector<Token> found;
    for_each_while_keyword(source, [&](const Token& before, const Token& word, const Token& after) {
        const bool is_assigned = after.kind == TokenKind::colon_equals;
        if (is_assigned) assigned.insert(word.text);
        // A group or a labelled block may start with a keyword.
        const bool may_start_statement = (before.kind == TokenKind::left_parenthesis ||
                                          before.kind == TokenKind::left_bracket) &&
                                         word.kind != TokenKind::closing_word;
        const bool is_variable = assigned.contains(word.text);
        const bool follows_operator =
            wants_an_operand(before) || (is_variable && may_be_connective(before));
        const bool is_operand = follows_operator && !word.starts_line && !may_start_statement;
        // `end` is so natural a name that it counts as one even if nothing assigns to it.
        if (is_assigned || (is_operand && (is_variable || word.text == "end")))
            found.push_back(word);
    });
    return found;
}

}  // namespace tipls
