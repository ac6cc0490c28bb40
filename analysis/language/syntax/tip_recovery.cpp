/// The guesses by which the TIP parser finds its way back after an error.

#include <algorithm>
#include <array>

#include "analysis/language/syntax/tip_parser.hpp"
#include "analysis/language/syntax/views.hpp"

namespace tipls {
namespace {

bool is_statement_keyword(TokenKind kind) {
    return kind >= TokenKind::var_word && kind <= TokenKind::while_word;
}

/// Whether a `{` after this token starts a record rather than a block.
bool precedes_value(TokenKind kind) {
    return kind >= TokenKind::equals || kind == TokenKind::left_parenthesis ||
           kind == TokenKind::left_bracket || kind == TokenKind::comma ||
           kind == TokenKind::colon || kind == TokenKind::alloc_word ||
           kind == TokenKind::return_word;
}

/// Whether a `{` after this token of a broken statement starts a block, as in `x++ {`.
bool precedes_block(TokenKind kind, bool is_in_record) {
    if (kind == TokenKind::left_brace) return !is_in_record;
    return kind == TokenKind::plus_plus || kind == TokenKind::minus || !precedes_value(kind);
}

bool is_foreign_function_word(std::string_view word) {
    constexpr std::array words{"int", "void", "def", "fn", "fun", "func", "function"};
    return std::ranges::find(words, word) != words.end();
}

bool may_stray_into_head(TokenKind kind) {
    using enum TokenKind;
    constexpr std::array kinds{name,     comma,      right_parenthesis, integer,    stray,    colon,
                               var_word, input_word, output_word,       error_word, null_word};
    return std::ranges::find(kinds, kind) != kinds.end();
}

}  // namespace

/// A head is `name ( … {` with little but names between, so that a half-typed head counts, and so
/// does one in the style of another language, such as `int main(int x) {`.
bool TipParser::at_function_head() {
    using enum TokenKind;
    if (!tokens_.at(name)) return false;
    const Token second = tokens_.peek();
    if (tokens_.current().text == "main" && second.kind == left_brace) return true;
    const bool has_prefix = second.kind == name && !second.starts_line &&
                            is_foreign_function_word(tokens_.current().text) &&
                            tokens_.peek(2).kind == left_parenthesis;
    if (!has_prefix && second.kind != left_parenthesis) return false;

    const TokenStream::Position start = tokens_.position();
    const bool may_be_a_loop = tokens_.current().text == "for";
    while (!tokens_.accept(left_parenthesis)) tokens_.advance();
    while (may_stray_into_head(tokens_.current().kind) && !(may_be_a_loop && tokens_.at(colon))) {
        tokens_.advance();
    }
    const TokenKind last = tokens_.previous().kind;
    const bool is_head = tokens_.at(left_brace) && (last == right_parenthesis || last == name);
    tokens_.go_back(start);
    tokens_.take_dialect();
    return is_head;
}

/// A function at the left margin is where to resume after anything that was left open.
bool TipParser::at_next_function() {
    return tokens_.current().at_margin && at_function_head();
}

/// Whether a `{` that ends its line cannot start a record.
bool TipParser::at_body() {
    if (!tokens_.at(TokenKind::left_brace)) return false;
    const Token first = tokens_.peek();
    return first.starts_line && first.kind != TokenKind::right_brace &&
           tokens_.peek(2).kind != TokenKind::colon;
}

/// An `else` after a broken statement shows that it was meant as an `if`, as `elif (x) { … }` is.
StatementPtr TipParser::with_else(StatementPtr item, int depth) {
    if (!tokens_.at(TokenKind::else_word)) return item;
    const bool has_body = item->kind == StatementKind::while_loop;
    if ((has_body ? ast::Loop(*item).test().kind : item->kind) != StatementKind::broken)
        return item;
    const Offset begin = item->range().begin;
    std::vector<StatementPtr> parts =
        has_body ? std::move(item->children)
                 : list_of(std::move(item), leaf(StatementKind::skip, here()));
    tokens_.advance();
    parts.push_back(statement(depth + 1));
    return compound(StatementKind::branch, begin, std::move(parts));
}

bool TipParser::at_statement_start() {
    if (tokens_.at(TokenKind::name)) return tokens_.peek().kind == TokenKind::equals;
    return is_statement_keyword(tokens_.current().kind) && !tokens_.at(TokenKind::else_word);
}

/// Where the next statement seems to begin, if at all, after one that lacks only its `;`.
std::optional<Offset> TipParser::start_of_next_statement(const TokenStream::Position& start) {
    using enum TokenKind;
    if (tokens_.at(end) || tokens_.at(right_brace) || tokens_.at(else_word) ||
        at_statement_start() || (tokens_.current().starts_line && tokens_.at(name))) {
        return here();
    }
    if (!tokens_.at(equals)) return {};
    // If the next line is `*p = 2;` or `(*p).f = 2;`, its target was read as a factor or a call.
    const Offset sign = here();
    std::optional<Offset> target;
    tokens_.go_back(start);
    while (here() < sign) {
        tokens_.advance();
        if (tokens_.current().starts_line && (tokens_.at(star) || tokens_.at(left_parenthesis)) &&
            !precedes_value(tokens_.previous().kind)) {
            target = here();
        }
    }
    return target;
}

/// A stray keyword is part of the error, as in `for (var i = 0; …)`, `r.output` or `{error: 1}`.
bool TipParser::at_stray_keyword() {
    using enum TokenKind;
    const TokenKind before = tokens_.previous().kind;
    if (tokens_.at(var_word) && before == left_parenthesis) return true;
    constexpr std::array after_a_name{colon, comma, semicolon, equals, right_parenthesis};
    return !tokens_.current().starts_line && !tokens_.at(else_word) &&
           (before == dot || std::ranges::count(after_a_name, tokens_.peek().kind) > 0);
}

/// Goes back to `start`, and takes tokens up to and past the one at which parsing failed, until
/// something new seems to begin.
void TipParser::skip_broken(Extent extent, const TokenStream::Position& start) {
    const Offset failed_at = here();
    tokens_.go_back(start);
    exprs_.clear();
    int open_records = 0;
    int open_parentheses = 0;
    bool must_take_one = extent == Extent::statement;
    for (; !tokens_.at(TokenKind::end); must_take_one = false) {
        const Token token = tokens_.current();
        if (extent == Extent::condition && at_body()) return;
        if (!must_take_one && extent == Extent::statement && at_next_function()) return;
        if (token.range.begin >= failed_at && !must_take_one) {
            const bool opens_block = token.kind == TokenKind::left_brace &&
                                     precedes_block(tokens_.previous().kind, open_records > 0);
            const bool closes_block =
                token.kind == TokenKind::right_brace && open_records == 0 && !token.is_unmatched();
            const bool starts_new_line =
                token.starts_line && open_records == 0 &&
                (token.kind == TokenKind::name || token.kind == TokenKind::star);
            const bool ends_statement =
                token.kind == TokenKind::semicolon && extent == Extent::condition;
            const bool starts_statement = is_statement_keyword(token.kind) && !at_stray_keyword();
            if (opens_block || closes_block || starts_new_line || ends_statement ||
                starts_statement)
                return;
        }
        skip_token();
        if (token.is_unmatched()) continue;
        switch (token.kind) {
        case TokenKind::left_brace: ++open_records; break;
        case TokenKind::right_brace: --open_records; break;
        case TokenKind::left_parenthesis: ++open_parentheses; break;
        case TokenKind::right_parenthesis:
            if (--open_parentheses <= 0 && extent != Extent::statement) return;
            break;
        case TokenKind::semicolon:
            if (extent == Extent::statement) return;
            break;
        default: break;
        }
    }
}

}  // namespace tipls
