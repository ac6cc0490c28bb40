#include "analysis/syntax/keywords_as_names.hpp"

#include <set>

namespace tipls {
namespace {

bool wants_an_operand(const Token& token) {
    using enum TokenKind;
    return token.kind >= equals || token.kind == if_word || token.kind == while_word ||
           token.kind == left_parenthesis || token.kind == left_bracket || token.is_name("not") ||
           token.is_name("and") || token.is_name("or");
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
    // `end` is so natural a name that it counts as one even if nothing assigns to it.
    std::set<std::string_view> names{"end"};
    std::vector<Token> found;
    for_each_while_keyword(source, [&](const Token& before, const Token& word, const Token& after) {
        const bool is_assigned = after.kind == TokenKind::colon_equals;
        if (is_assigned) names.insert(word.text);
        // A group or a labelled block may start with a keyword.
        const bool may_start_statement = (before.kind == TokenKind::left_parenthesis ||
                                          before.kind == TokenKind::left_bracket) &&
                                         word.kind != TokenKind::closing_word;
        const bool is_operand =
            wants_an_operand(before) && !word.starts_line && !may_start_statement;
        if (is_assigned || (is_operand && names.contains(word.text))) found.push_back(word);
    });
    return found;
}

}  // namespace tipls
