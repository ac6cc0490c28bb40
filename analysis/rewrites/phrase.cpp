#include "analysis/rewrites/phrase.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "analysis/syntax/printer.hpp"

namespace tipls {

std::string Phrase::within(Precedence needed) const {
    return precedence < needed ? fmt::format("({})", text) : text;
}

Phrase phrase_of(const Expr& expr, Language language) {
    const Expr& inner = without_parentheses(expr);
    const bool is_plain = inner.text.find_first_of("\r\n") == std::string_view::npos &&
                          inner.text.find("/*") == std::string_view::npos;
    return {is_plain ? std::string(inner.text) : print(inner, language),
            precedence_of(inner, language)};
}

Phrase phrase_of(const Phrase& left, Operator op, const Phrase& right, Language language) {
    return {fmt::format("{} {} {}", left.within(precedence_of(op)), spelling_of(op, language),
                        right.within(precedence_right_of(op))),
            precedence_of(op)};
}

const Expr& with_parentheses(const Statement& leaf, const Expr& expr) {
    const Expr* parent = parent_of(leaf, expr);
    const bool is_enclosed = parent != nullptr && parent->kind == ExprKind::parenthesis;
    return is_enclosed ? with_parentheses(leaf, *parent) : expr;
}

Precedence precedence_needed_for(const Statement& leaf, const Expr& expr) {
    const Expr* parent = parent_of(leaf, expr);
    if (parent == nullptr) return Precedence::alloc;
    const bool is_first = &expr == parent->operands.data();
    switch (parent->kind) {
    case ExprKind::binary:
        return is_first ? precedence_of(parent->op) : precedence_right_of(parent->op);
    case ExprKind::conditional: return is_first ? Precedence::disjunction : Precedence::conditional;
    case ExprKind::unary:
    case ExprKind::address:
    case ExprKind::dereference:
    case ExprKind::length: return Precedence::prefix;
    case ExprKind::field:
    case ExprKind::index:
    case ExprKind::call: return is_first ? Precedence::postfix : Precedence::alloc;
    default: return Precedence::alloc;
    }
}

/// The least 32-bit integer is left out, since tipc reads a literal before its sign.
bool fits_in_32_bits(std::int64_t number) {
    constexpr std::int64_t largest = std::numeric_limits<std::int32_t>::max();
    return -largest <= number && number <= largest;
}

}  // namespace tipls
