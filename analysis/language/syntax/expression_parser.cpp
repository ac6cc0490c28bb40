#include "analysis/language/syntax/expression_parser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <memory>
#include <utility>

namespace tipls {
namespace {

ParseFailure expression_too_deep(Range place) {
    return {SyntaxError::Kind::too_large, place,
            fmt::format("This expression is more than {} operators or brackets deep; split it "
                        "into several statements",
                        nesting_limit)};
}

bool is_deeper_than(const Expr& expr, int levels) {
    return levels == 0 || std::ranges::any_of(expr.operands, [&](const Expr& operand) {
               return is_deeper_than(operand, levels - 1);
           });
}

std::size_t count_nodes(std::span<const Expr> exprs) {
    std::size_t count = exprs.size();
    for (const Expr& expr : exprs) count += count_nodes(expr.operands);
    return count;
}

}  // namespace

ExpressionParser::Level::Level(ExpressionParser& parser) : depth_(parser.depth_) {
    if (depth_ == nesting_limit) throw expression_too_deep(parser.tokens_.current().range);
    ++depth_;
}

Expr ExpressionParser::left_grouped() {
    const Token first = tokens_.current();
    const Expr expr = conditional();
    // A long sum is read by a loop, and yet makes a deep tree.
    const bool may_be_too_deep = depth_ == 0 && std::cmp_greater(expr.text.size(), nesting_limit);
    if (may_be_too_deep && is_deeper_than(expr, nesting_limit)) {
        throw expression_too_deep(first.range);
    }
    return expr;
}

Expr ExpressionParser::identifier(ExprKind kind, std::string_view wanted) {
    const Offset begin = tokens_.here();
    const Token& found = tokens_.current();
    if (!in_while_ && !found.starts_line && is_reserved(found.text, Language::tip)) {
        throw tokens_.failure_here(
            fmt::format("`{}` is a keyword, and cannot be a name", found.text));
    }
    tokens_.expect(TokenKind::name, wanted);
    return make(kind, begin);
}

Expr ExpressionParser::place(std::string_view wanted) {
    const Offset begin = tokens_.here();
    const Expr name = identifier(ExprKind::name, wanted);
    // A `[` on the next line starts a labelled block, before which a `;` is missing.
    const bool has_index = tokens_.at(TokenKind::left_bracket) && !tokens_.current().starts_line;
    return has_index ? indexed(name, begin) : name;
}

Expr ExpressionParser::zeroed_array() {
    const Offset begin = tokens_.here();
    tokens_.advance();
    if (!tokens_.at(TokenKind::integer)) throw tokens_.expected("a number, as in `int a[5]`");
    const Expr count = integer(tokens_.here(), false);
    const Expr zero{.kind = ExprKind::integer, .text = count.text.substr(count.text.size())};
    tokens_.expect(TokenKind::right_bracket, "`]` after the array's length");
    return make(ExprKind::array_fill, begin, {count, zero});
}

bool ExpressionParser::at_decrement() {
    if (in_while_ || !tokens_.at(TokenKind::minus)) return false;
    const Token second = tokens_.peek();
    if (second.kind != TokenKind::minus || second.range.begin != tokens_.current().range.end) {
        return false;
    }
    const TokenKind after = tokens_.peek(2).kind;
    return after == TokenKind::semicolon || after == TokenKind::right_parenthesis ||
           after == TokenKind::right_brace || after == TokenKind::end;
}

void ExpressionParser::move_into(Statement& statement, std::span<const Expr> roots,
                                 std::string_view source) {
    statement.source = source;
    CompactVector<Expr>& all = statement.all_exprs;
    all.reserve(count_nodes(roots));  // Exactly, so that the spans below stay valid.
    const auto append = [&](std::span<const Expr> exprs) {
        const std::size_t first = all.size();
        for (const Expr& expr : exprs) all.push_back(expr);
        return std::span<const Expr>(all.data() + first, exprs.size());
    };
    statement.exprs = append(roots);
    for (std::size_t done = 0; done < all.size();) {
        Expr& expr = all[done++];
        expr.text = {statement.source.data() + (expr.text.data() - source.data()),
                     expr.text.size()};
        expr.operands = append(expr.operands);
    }
    scratch_.release();
}

Expr ExpressionParser::conditional() {
    const Offset begin = tokens_.here();
    const Expr condition = binary(Precedence::disjunction);
    if (in_while_ || !tokens_.accept(TokenKind::question)) return condition;
    const Level level(*this);
    tokens_.uses(Dialect::sip);
    const Expr then = conditional();
    tokens_.expect(TokenKind::colon, "`:` and the value for when the test fails");
    return make(ExprKind::conditional, begin, {condition, then, conditional()});
}

Expr ExpressionParser::binary(Precedence loosest) {
    const Offset begin = tokens_.here();
    Expr left = prefix();
    for (Operator op = binary_operator(); op != Operator::none && precedence_of(op) >= loosest;
         op = binary_operator()) {
        const bool has_variant_sign =
            (op == Operator::not_equal && tokens_.current().text == "<>") ||
            (keeps_double_equals_ && tokens_.at(TokenKind::equal_equal));
        tokens_.advance();
        tokens_.uses(dialect_of(op));
        left = make(ExprKind::binary, begin, {left, binary(precedence_right_of(op))}, op);
        left.has_variant_sign = has_variant_sign;
    }
    return left;
}

Expr ExpressionParser::prefix() {
    const Level level(*this);
    const Offset begin = tokens_.here();
    if (tokens_.accept(TokenKind::minus)) {
        if (tokens_.at(TokenKind::integer)) return integer(begin, true);
        tokens_.uses(Dialect::sip);
        return make(ExprKind::unary, begin, {prefix()}, Operator::negate);
    }
    if (at_not_operator()) {
        tokens_.uses(tokens_.at(TokenKind::bang) ? Dialect::textbook : Dialect::sip);
        tokens_.advance();
        // WHILE negates tests only, so there `not x > 1` negates the comparison.
        const Expr operand = in_while_ ? binary(Precedence::equality) : prefix();
        return make(ExprKind::unary, begin, {operand}, Operator::logical_not);
    }
    if (in_while_) return primary();
    if (tokens_.accept(TokenKind::star)) return make(ExprKind::dereference, begin, {prefix()});
    if (tokens_.accept(TokenKind::ampersand)) return make(ExprKind::address, begin, {prefix()});
    if (tokens_.at(TokenKind::alloc_word)) return allocation();
    if (tokens_.accept(TokenKind::hash)) {
        tokens_.uses(Dialect::sip);
        return make(ExprKind::length, begin, {prefix()});
    }
    return postfix();
}

Expr ExpressionParser::postfix() {
    const Offset begin = tokens_.here();
    Expr expr = primary();
    while (true) {
        if (tokens_.accept(TokenKind::left_parenthesis)) {
            std::vector<Expr> parts{expr};
            if (!tokens_.accept(TokenKind::right_parenthesis)) {
                parts.push_back(conditional());
                comma_separated(parts, TokenKind::right_parenthesis, "`,` or `)` in this call");
            }
            expr = make(ExprKind::call, begin, parts);
        } else if (tokens_.accept(TokenKind::dot)) {
            const Expr field = identifier(ExprKind::word, "a field's name after `.`");
            expr = make(ExprKind::field, begin, {expr, field});
        } else if (tokens_.at(TokenKind::left_bracket)) {
            expr = indexed(expr, begin);
        } else {
            return expr;
        }
    }
}

Expr ExpressionParser::indexed(const Expr& array, Offset begin) {
    tokens_.advance();
    tokens_.uses(Dialect::sip);
    const Expr index = conditional();
    tokens_.expect(TokenKind::right_bracket, "`]` after the index");
    return make(ExprKind::index, begin, {array, index});
}

Expr ExpressionParser::allocation() {
    using enum TokenKind;
    constexpr std::array after_a_value{semicolon,   comma,         colon,       right_parenthesis,
                                       right_brace, right_bracket, equal_equal, not_equal};
    const Offset begin = tokens_.here();
    tokens_.advance();
    if (std::ranges::count(after_a_value, tokens_.current().kind) == 0) {
        return make(ExprKind::alloc, begin, {conditional()});
    }
    tokens_.uses(Dialect::textbook);
    return make(ExprKind::alloc, begin);
}

Expr ExpressionParser::primary() {
    const Offset begin = tokens_.here();
    if (tokens_.at(TokenKind::integer)) return integer(begin, false);
    if (!in_while_ && !shadowed_.malloc_word && tokens_.accept_name("malloc")) {
        tokens_.uses(Dialect::textbook);
        return make(ExprKind::alloc, begin);
    }
    if (tokens_.at(TokenKind::name)) {
        const std::string_view word = tokens_.current().text;
        const bool is_variable = shadowed_.truth_words || (word != "true" && word != "false");
        if (is_variable && in_while_) return place("");
        tokens_.advance();
        if (is_variable) return make(ExprKind::name, begin);
        tokens_.uses(Dialect::sip);
        return make(ExprKind::boolean, begin);
    }
    if (tokens_.accept(TokenKind::input_word)) {
        if (in_while_ && tokens_.accept(TokenKind::left_parenthesis)) {
            tokens_.expect(TokenKind::right_parenthesis, "`)`, as in `x := read()`");
        }
        return make(ExprKind::input, begin);
    }
    if (tokens_.accept(TokenKind::null_word)) return make(ExprKind::null, begin);
    if (tokens_.current().mark != TokenMark::opens_group &&
        tokens_.accept(TokenKind::left_parenthesis)) {
        const Token opening = tokens_.previous();
        const Expr inner = conditional();
        tokens_.expect_partner(opening, TokenKind::right_parenthesis, "an operator or `)`");
        return make(ExprKind::parenthesis, begin, {inner});
    }
    if (!in_while_ && tokens_.at(TokenKind::left_brace)) return record();
    if (!in_while_ && tokens_.at(TokenKind::left_bracket)) return array();
    throw tokens_.expected(fmt::format("a value after `{}`", tokens_.previous().text));
}

Expr ExpressionParser::integer(Offset begin, bool negative) {
    const Token digits = tokens_.current();
    const std::uint64_t largest = (std::uint64_t{1} << 63) - (negative ? 0 : 1);
    std::uint64_t magnitude = 0;
    const char* first = digits.text.data();
    if (std::from_chars(first, first + digits.text.size(), magnitude).ec != std::errc{} ||
        magnitude > largest) {
        throw ParseFailure{SyntaxError::Kind::too_large, digits.range,
                           "This number does not fit in 64 bits; the largest is "
                           "9223372036854775807"};
    }
    tokens_.advance();
    return make(ExprKind::integer, begin);
}

Expr ExpressionParser::record() {
    const Token opening = tokens_.current();
    tokens_.advance();
    std::vector<Expr> parts;
    if (!tokens_.at(TokenKind::right_brace)) {
        do {
            parts.push_back(identifier(ExprKind::word, "a field's name, as in `{x: 1}`"));
            tokens_.expect(TokenKind::colon, "`:` after the field's name, as in `{x: 1}`");
            parts.push_back(conditional());
        } while (tokens_.accept(TokenKind::comma));
    }
    tokens_.expect_partner(opening, TokenKind::right_brace, "`,` or `}` in this record");
    return make(ExprKind::record, opening.range.begin, parts);
}

Expr ExpressionParser::array() {
    const Offset begin = tokens_.here();
    tokens_.advance();
    tokens_.uses(Dialect::sip);
    if (tokens_.accept(TokenKind::right_bracket)) return make(ExprKind::array, begin);
    std::vector<Expr> parts{conditional()};
    if (tokens_.accept_name("of")) {
        parts.push_back(conditional());
        tokens_.expect(TokenKind::right_bracket, "`]` to close this array");
        return make(ExprKind::array_fill, begin, parts);
    }
    comma_separated(parts, TokenKind::right_bracket, "`,` or `]` in this array");
    return make(ExprKind::array, begin, parts);
}

void ExpressionParser::comma_separated(std::vector<Expr>& items, TokenKind closer,
                                       std::string_view wanted) {
    while (tokens_.accept(TokenKind::comma)) items.push_back(conditional());
    tokens_.expect(closer, wanted);
}

Operator ExpressionParser::binary_operator() {
    switch (tokens_.current().kind) {
    case TokenKind::star: return Operator::multiply;
    case TokenKind::slash: return Operator::divide;
    case TokenKind::percent: return Operator::remainder;
    case TokenKind::plus: return Operator::add;
    case TokenKind::minus: return at_decrement() ? Operator::none : Operator::subtract;
    case TokenKind::less: return Operator::less;
    case TokenKind::less_equal: return Operator::less_equal;
    case TokenKind::greater: return Operator::greater;
    case TokenKind::greater_equal: return Operator::greater_equal;
    case TokenKind::equal_equal: return Operator::equal;
    case TokenKind::equals: return in_while_ ? Operator::equal : Operator::none;
    case TokenKind::not_equal: return Operator::not_equal;
    case TokenKind::and_and: return Operator::and_then;
    case TokenKind::or_or: return Operator::or_else;
    case TokenKind::name:
        if (tokens_.current().text == "and") return Operator::eager_and;
        return tokens_.current().text == "or" ? Operator::eager_or : Operator::none;
    default: return Operator::none;
    }
}

bool ExpressionParser::at_not_operator() {
    if (tokens_.at(TokenKind::bang)) return true;
    if (!tokens_.current().is_name("not")) return false;
    switch (tokens_.peek().kind) {
        using enum TokenKind;
    case name:
    case integer:
    case input_word:
    case null_word:
    case bang:
    case hash: return true;
    // These could also continue an expression that starts with a variable called `not`.
    case left_parenthesis:
    case left_bracket:
    case minus:
    case star: return !shadowed_.not_word;
    default: return false;
    }
}

Expr ExpressionParser::make(ExprKind kind, Offset begin, std::span<const Expr> operands) {
    Expr expr{.kind = kind, .text = tokens_.text_of(tokens_.range_from(begin))};
    if (!operands.empty()) {
        Expr* kept = std::pmr::polymorphic_allocator<Expr>(&scratch_).allocate(operands.size());
        std::uninitialized_copy(operands.begin(), operands.end(), kept);
        expr.operands = {kept, operands.size()};
    }
    return expr;
}

Expr ExpressionParser::make(ExprKind kind, Offset begin, std::initializer_list<Expr> operands,
                            Operator op) {
    Expr expr = make(kind, begin, std::span(operands));
    expr.op = op;
    return expr;
}

}  // namespace tipls
