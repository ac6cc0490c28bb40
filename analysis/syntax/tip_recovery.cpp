/// The guesses by which the TIP parser finds its way back after an error.

#include "analysis/syntax/tip_parser.hpp"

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

}  // namespace

/// `name ( … {` with little but names between, so that a half-typed head counts too.
bool TipParser::at_function_head() {
    using enum TokenKind;
    if (!tokens_.at(name) || tokens_.peek().kind != left_parenthesis) return false;
    const TokenStream::Position start = tokens_.position();
    while (tokens_.at(name) || tokens_.at(comma) || tokens_.at(left_parenthesis) ||
           tokens_.at(right_parenthesis) || tokens_.at(integer) || tokens_.at(stray)) {
        tokens_.advance();
    }
    const TokenKind last = tokens_.previous().kind;
    const bool is_head = tokens_.at(left_brace) && (last == right_parenthesis || last == name);
    tokens_.go_back(start);
    tokens_.take_dialect();
    return is_head;
}

bool TipParser::at_statement_start() {
    if (tokens_.at(TokenKind::name)) return tokens_.peek().kind == TokenKind::equals;
    return is_statement_keyword(tokens_.current().kind) && !tokens_.at(TokenKind::else_word);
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
        if (token.range.begin >= failed_at && !must_take_one) {
            const bool opens_block =
                token.kind == TokenKind::left_brace && !precedes_value(tokens_.previous().kind);
            const bool closes_block = token.kind == TokenKind::right_brace && open_records == 0;
            const bool starts_new_line =
                token.starts_line && open_records == 0 &&
                (token.kind == TokenKind::name || token.kind == TokenKind::star);
            const bool ends_statement =
                token.kind == TokenKind::semicolon && extent == Extent::condition;
            if (opens_block || closes_block || starts_new_line || ends_statement ||
                is_statement_keyword(token.kind)) {
                return;
            }
        }
        skip_token();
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
