#include <vector>

#include "analysis/language/syntax/expression_parser.hpp"

namespace tipls {

/// The expressions of the Aarhus tool, whose grammar recurses to the right:
///
///     expression = sum [ (">" | "==") sum ]
///     sum        = product [ ("+" | "-") expression ]
///     product    = (name | "*" atom | "(" expression ")") ("." name)+
///                | atom [ ("*" | "/") product ]
///     atom       = (name | "(" expression ")") "(" arguments ")" | "*" atom | …
///     target     = "*" expression | "(" "*" expression ")" "." name | …
class ExpressionParser::RightGrouping {
public:
    struct NotCovered {};

    explicit RightGrouping(ExpressionParser& parser) : parser_(parser), tokens_(parser.tokens_) {}

    Expr expression();
    Expr target();

private:
    Expr sum();
    Expr product();
    Expr atom();
    Expr record();
    Expr call_of(Offset begin, const Expr& callee);
    Expr field_of(Offset begin, const Expr& record);
    Expr binary(Offset begin, Expr left, Expr (RightGrouping::*right)());
    void expect(TokenKind kind);

    ExpressionParser& parser_;
    TokenStream& tokens_;
};

/// An expression that the grammar does not cover keeps its usual grouping, so that `unsupported`
/// can name the cause and write what was meant.
Expr ExpressionParser::right_grouped(bool is_target) {
    const TokenStream::Position start = tokens_.position();
    const Expr usual = left_grouped();
    tokens_.go_back(start);
    try {
        RightGrouping grammar(*this);
        const Expr regrouped = is_target ? grammar.target() : grammar.expression();
        if (regrouped.text.size() == usual.text.size()) return regrouped;
    } catch (const RightGrouping::NotCovered&) {  // NOLINT(bugprone-empty-catch): see below.
    }
    tokens_.go_back(start);
    return left_grouped();
}

Expr ExpressionParser::RightGrouping::expression() {
    const Offset begin = tokens_.here();
    const Expr left = sum();
    const bool compares = tokens_.at(TokenKind::greater) || tokens_.at(TokenKind::equal_equal);
    return compares ? binary(begin, left, &RightGrouping::sum) : left;
}

/// The target `*p.f = 1` writes to `*(p.f)`, although the value `*p.f` is `(*p).f`.
Expr ExpressionParser::RightGrouping::target() {
    const Offset begin = tokens_.here();
    if (tokens_.accept(TokenKind::star)) {
        return parser_.make(ExprKind::dereference, begin, {expression()});
    }
    if (!tokens_.at(TokenKind::left_parenthesis) || tokens_.peek().kind != TokenKind::star) {
        return expression();
    }
    tokens_.advance();
    const Expr record = target();
    expect(TokenKind::right_parenthesis);
    return field_of(begin, parser_.make(ExprKind::parenthesis, begin, {record}));
}

Expr ExpressionParser::RightGrouping::sum() {
    const Offset begin = tokens_.here();
    const Expr left = product();
    const Operator op = parser_.binary_operator();
    const bool adds = op == Operator::add || op == Operator::subtract;
    return adds ? binary(begin, left, &RightGrouping::expression) : left;
}

Expr ExpressionParser::RightGrouping::product() {
    const Offset begin = tokens_.here();
    Expr left = atom();
    if (tokens_.at(TokenKind::star) || tokens_.at(TokenKind::slash)) {
        return binary(begin, left, &RightGrouping::product);
    }
    const bool may_have_fields = left.kind == ExprKind::name ||
                                 left.kind == ExprKind::dereference ||
                                 left.kind == ExprKind::parenthesis;
    while (may_have_fields && tokens_.at(TokenKind::dot)) left = field_of(begin, left);
    return left;
}

Expr ExpressionParser::RightGrouping::atom() {
    const Level level(parser_);
    const Offset begin = tokens_.here();
    if (tokens_.accept(TokenKind::star)) {
        Expr pointer = atom();
        pointer.keeps_parentheses = pointer.kind == ExprKind::parenthesis &&
                                    without_parentheses(pointer).kind == ExprKind::field;
        return parser_.make(ExprKind::dereference, begin, {pointer});
    }
    if (tokens_.accept(TokenKind::alloc_word)) {
        return parser_.make(ExprKind::alloc, begin, {expression()});
    }
    if (tokens_.accept(TokenKind::ampersand)) {
        if (!tokens_.at(TokenKind::name)) throw NotCovered{};
        return parser_.make(ExprKind::address, begin, {parser_.primary()});
    }
    if (tokens_.accept(TokenKind::left_parenthesis)) {
        const Expr inner = expression();
        expect(TokenKind::right_parenthesis);
        return call_of(begin, parser_.make(ExprKind::parenthesis, begin, {inner}));
    }
    const bool is_negative = tokens_.accept(TokenKind::minus);
    if (tokens_.at(TokenKind::integer)) return parser_.integer(begin, is_negative);
    if (is_negative || parser_.at_not_operator()) throw NotCovered{};

    switch (tokens_.current().kind) {
    case TokenKind::name: return call_of(begin, parser_.primary());
    case TokenKind::input_word:
    case TokenKind::null_word: return parser_.primary();
    case TokenKind::left_brace: return record();
    default: throw NotCovered{};
    }
}

Expr ExpressionParser::RightGrouping::record() {
    const Offset begin = tokens_.here();
    std::vector<Expr> parts;
    do {
        tokens_.advance();
        if (tokens_.at(TokenKind::right_brace)) break;
        parts.push_back(parser_.identifier(ExprKind::word, "a field's name"));
        expect(TokenKind::colon);
        parts.push_back(expression());
    } while (tokens_.at(TokenKind::comma));
    expect(TokenKind::right_brace);
    return parser_.make(ExprKind::record, begin, parts);
}

/// Returns the callee itself if no arguments follow.
Expr ExpressionParser::RightGrouping::call_of(Offset begin, const Expr& callee) {
    if (!tokens_.at(TokenKind::left_parenthesis)) return callee;
    std::vector<Expr> parts{callee};
    do {
        tokens_.advance();
        if (!tokens_.at(TokenKind::right_parenthesis)) parts.push_back(expression());
    } while (tokens_.at(TokenKind::comma));
    expect(TokenKind::right_parenthesis);
    return parser_.make(ExprKind::call, begin, parts);
}

Expr ExpressionParser::RightGrouping::field_of(Offset begin, const Expr& record) {
    expect(TokenKind::dot);
    const Expr field = parser_.identifier(ExprKind::word, "a field's name after `.`");
    return parser_.make(ExprKind::field, begin, {record, field});
}

Expr ExpressionParser::RightGrouping::binary(Offset begin, Expr left,
                                             Expr (RightGrouping::*right)()) {
    const Level level(parser_);
    const Operator op = parser_.binary_operator();
    tokens_.advance();
    const Precedence inner = precedence_of(without_parentheses(left));
    left.keeps_parentheses = left.kind == ExprKind::parenthesis &&
                             (inner <= Precedence::sum || inner == precedence_of(op));
    return parser_.make(ExprKind::binary, begin, {left, (this->*right)()}, op);
}

void ExpressionParser::RightGrouping::expect(TokenKind kind) {
    if (!tokens_.accept(kind)) throw NotCovered{};
}

}  // namespace tipls
