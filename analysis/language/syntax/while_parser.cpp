#include "analysis/language/syntax/while_parser.hpp"

#include <fmt/format.h>

#include <charconv>

#include "analysis/language/syntax/quote.hpp"

namespace tipls {
namespace {

bool wants_an_operand(const Token& token) {
    using enum TokenKind;
    return token.kind >= equals || token.kind == if_word || token.kind == while_word ||
           token.kind == left_parenthesis || token.kind == left_bracket;
}

/// Such a word may also be a variable, as in `x := or end`.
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

/// The keywords that stand where only a variable can, as in `end := 5` or `i < end`, in source
/// order. No valid program has any.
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

}  // namespace

WhileParser::WhileParser(const Text& text, std::string_view source)
    : StatementBuilder(text, source, 0, {.language = Language::while_language}) {
    for (const Token& word : keywords_used_as_names(source)) {
        tokens_.read_as_name(word.range.begin);
        misused_keywords_.try_emplace(word.text, word.range);
    }
    const TokenStream::Position start = tokens_.position();
    while (!tokens_.at(TokenKind::end) && !tokens_.at(TokenKind::closing_word)) tokens_.advance();
    closes_bodies_ = tokens_.at(TokenKind::closing_word);
    tokens_.go_back(start);
    tokens_.take_dialect();
}

std::vector<StatementPtr> WhileParser::file() {
    std::vector<StatementPtr> all;
    while (!tokens_.at(TokenKind::end)) {
        if (at_sequence_end()) {
            all.push_back(stray_closer());
            tokens_.accept(TokenKind::semicolon);
        }
        for (StatementPtr& item : sequence(0)) all.push_back(std::move(item));
    }
    return all;
}

StatementPtr WhileParser::stray_closer() {
    const Token stray = tokens_.current();
    tokens_.advance();
    const std::string message =
        stray.kind == TokenKind::else_word
            ? "This `else` has no `if`. Look for a stray `;` before it, or for several statements "
              "that need `(` and `)`"
            : fmt::format("This {} belongs to nothing before it", quote(stray.text));
    return failed_leaf(StatementKind::broken, stray.range.begin,
                       {SyntaxError::Kind::structure, stray.range, message});
}

std::vector<StatementPtr> WhileParser::sequence(int depth) {
    std::vector<StatementPtr> items;
    for (bool separated = true; !at_sequence_end();
         separated = tokens_.accept(TokenKind::semicolon)) {
        const Range before = tokens_.previous().range;
        StatementPtr item = statement(depth + 1);
        if (!separated && !item->error) {
            blame(*items.back(), {SyntaxError::Kind::missing_semicolon, before,
                                  "A `;` is missing between this statement and the next"});
        }
        items.push_back(std::move(item));
    }
    return items;
}

StatementPtr WhileParser::statement(int depth) {
    if (at_sequence_end()) {
        return failed_leaf(StatementKind::broken, here(), tokens_.expected("a statement"));
    }
    if (depth > max_nesting) return too_deep();
    switch (tokens_.current().kind) {
    case TokenKind::if_word:
    case TokenKind::while_word: return branch_or_loop(depth);
    case TokenKind::left_parenthesis:
    case TokenKind::left_brace: return group(depth);
    default: return simple();
    }
}

StatementPtr WhileParser::body(int depth) {
    if (!closes_bodies_ || at_sequence_end()) return statement(depth);
    const Offset begin = here();
    return compound(StatementKind::block, begin, sequence(depth));
}

StatementPtr WhileParser::group(int depth) {
    const Offset begin = here();
    const bool in_parentheses = tokens_.at(TokenKind::left_parenthesis);
    tokens_.advance();
    std::vector<StatementPtr> items = sequence(depth);
    const bool closed =
        tokens_.accept(in_parentheses ? TokenKind::right_parenthesis : TokenKind::right_brace);
    StatementPtr result = compound(StatementKind::block, begin, std::move(items));
    result->bracketed = true;
    if (!closed) {
        blame(*result, {SyntaxError::Kind::structure, tokens_.previous().range,
                        fmt::format("A `{}` is missing: the group is still open here",
                                    in_parentheses ? ')' : '}')});
    }
    return result;
}

StatementPtr WhileParser::branch_or_loop(int depth) {
    const Offset begin = here();
    const bool loop = tokens_.at(TokenKind::while_word);
    tokens_.advance();
    std::vector<StatementPtr> parts =
        list_of(loop ? test(TokenKind::do_word, "`do` after the test")
                     : test(TokenKind::then_word, "`then` after the test"));
    // A broken test may have taken the body with it.
    const bool body_is_lost = parts[0]->error && at_sequence_end();
    parts.push_back(body_is_lost ? leaf(StatementKind::skip, here()) : body(depth + 1));
    if (!loop && tokens_.accept(TokenKind::else_word)) parts.push_back(body(depth + 1));

    const std::string_view closer = loop ? "od" : "fi";
    const bool fits = tokens_.current().text == closer || tokens_.current().text == "end";
    ParseFailure unclosed = tokens_.expected(fmt::format("`{}`", closer));
    const bool is_last_chance = depth == 1 && tokens_.at(TokenKind::closing_word);
    if (fits || is_last_chance) tokens_.advance();
    StatementPtr result =
        compound(loop ? StatementKind::while_loop : StatementKind::branch, begin, std::move(parts));
    if (closes_bodies_ && !fits) {
        unclosed.kind = SyntaxError::Kind::structure;
        blame(*result, std::move(unclosed));
    }
    return result;
}

StatementPtr WhileParser::test(TokenKind before_body, std::string_view wanted) {
    const TokenStream::Position start = tokens_.position();
    try {
        const bool labelled = tokens_.accept(TokenKind::left_bracket);
        exprs_.push_back(expressions_.expression());
        const std::uint32_t label = labelled ? closing_label() : 0;
        const Range range = tokens_.range_from(start.current.range.begin);
        refuse_keyword_as_name(range.begin);
        tokens_.expect(before_body, wanted);
        StatementPtr result = make(StatementKind::test, range);
        result->label = label;
        return result;
    } catch (ParseFailure& failure) {
        StatementPtr result = recover(StatementKind::test, start, std::move(failure));
        tokens_.accept(before_body);
        return result;
    }
}

StatementPtr WhileParser::simple() {
    const TokenStream::Position start = tokens_.position();
    try {
        const bool labelled = tokens_.accept(TokenKind::left_bracket);
        const bool skip = tokens_.accept(TokenKind::skip_word);
        if (!skip) {
            exprs_.push_back(expressions_.identifier(ExprKind::name, "a statement"));
            tokens_.expect(TokenKind::colon_equals, "`:=` to assign");
            exprs_.push_back(expressions_.expression());
        }
        const std::uint32_t label = labelled ? closing_label() : 0;
        refuse_keyword_as_name(start.current.range.begin);
        StatementPtr result =
            leaf(skip ? StatementKind::skip : StatementKind::assignment, start.current.range.begin);
        result->label = label;
        return result;
    } catch (ParseFailure& failure) {
        return recover(StatementKind::broken, start, std::move(failure));
    }
}

StatementPtr WhileParser::recover(StatementKind kind, const TokenStream::Position& start,
                                  ParseFailure failure) {
    const Offset failed_at = here();
    tokens_.go_back(start);
    exprs_.clear();
    int open_parentheses = 0;
    int open_branches = 0;  // As in `elif x > 0 then … else …`.
    bool has_loop = false;
    const auto at_boundary = [&] {
        if (tokens_.at(TokenKind::else_word)) return open_branches == 0;
        if (tokens_.at(TokenKind::right_parenthesis)) return open_parentheses == 0;
        const bool before_body =
            tokens_.at(TokenKind::then_word) || tokens_.at(TokenKind::do_word) ||
            tokens_.at(TokenKind::left_brace) || tokens_.at(TokenKind::skip_word) ||
            (tokens_.at(TokenKind::name) && tokens_.peek().kind == TokenKind::colon_equals);
        return at_sequence_end() || tokens_.at(TokenKind::semicolon) ||
               tokens_.at(TokenKind::if_word) || tokens_.at(TokenKind::while_word) ||
               (before_body && kind == StatementKind::test);
    };
    while (here() < failed_at || !at_boundary()) {
        if (tokens_.at(TokenKind::left_parenthesis)) ++open_parentheses;
        if (tokens_.at(TokenKind::right_parenthesis)) --open_parentheses;
        if (tokens_.at(TokenKind::then_word)) ++open_branches;
        if (tokens_.at(TokenKind::else_word)) --open_branches;
        has_loop |= tokens_.at(TokenKind::do_word);
        skip_token();
    }
    StatementPtr result = failed_leaf(kind, start.current.range.begin, std::move(failure));
    // Without its head, the body of a misspelt loop cannot be told from the code after it.
    if (has_loop && result->error) result->error->kind = SyntaxError::Kind::structure;
    return result;
}

void WhileParser::refuse_keyword_as_name(Offset begin) const {
    for (const auto& [word, place] : misused_keywords_) {
        if (!tokens_.range_from(begin).contains(place)) continue;
        throw ParseFailure{
            SyntaxError::Kind::local, place,
            fmt::format("`{}` is a keyword, and cannot be a name. Call the variable something else",
                        word)};
    }
}

/// Parses the `]^3` that ends a labelled block. The number may be left out.
std::uint32_t WhileParser::closing_label() {
    tokens_.expect(TokenKind::right_bracket, "`]` to close this block");
    if (tokens_.at(TokenKind::integer) || tokens_.at(TokenKind::stray)) {
        throw tokens_.failure_here("A label follows a `^`, as in `[x := 5]^1`");
    }
    if (!tokens_.accept(TokenKind::caret)) return 0;
    const std::string_view digits = tokens_.current().text;
    std::uint32_t label = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), label);
    if (label == 0) throw tokens_.expected("a label from 1 to 4294967295 after `^`");
    if (!labels_.insert(label).second) {
        throw tokens_.failure_here(fmt::format("Another block already has the label {}", label));
    }
    tokens_.advance();
    return label;
}

bool WhileParser::at_sequence_end() const {
    using enum TokenKind;
    return tokens_.at(end) || tokens_.at(closing_word) || tokens_.at(else_word) ||
           tokens_.at(right_parenthesis) || tokens_.at(right_brace);
}

/// Adds an error to a finished statement, unless one has been reported there already.
void WhileParser::blame(Statement& statement, ParseFailure failure) const {
    if (!statement.error && !gave_up_) set_error(statement, std::move(failure));
}

}  // namespace tipls
