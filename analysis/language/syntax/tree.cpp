#include "analysis/language/syntax/tree.hpp"

#include <algorithm>

namespace tipls {
namespace {

/// The next one that for_each_statement would visit, or null.
const Statement* next_in_source(const Statement& statement) {
    if (!statement.children.empty()) return &statement.child(0);
    const Statement* outer = &statement;
    while (outer->next == nullptr && outer->parent != nullptr) outer = outer->parent;
    return outer->next;
}

}  // namespace

Range Statement::range_of(const Expr& expr) const {
    const Offset begin = span.begin() + (expr.text.data() - source.data());
    return {begin, static_cast<Offset>(begin + expr.text.size())};
}

Precedence precedence_of(Operator op) {
    switch (op) {
        using enum Operator;
    case none: return Precedence::postfix;
    case negate:
    case logical_not: return Precedence::prefix;
    case multiply:
    case divide:
    case remainder: return Precedence::product;
    case add:
    case subtract: return Precedence::sum;
    case less:
    case less_equal:
    case greater:
    case greater_equal: return Precedence::ordering;
    case equal:
    case not_equal: return Precedence::equality;
    case eager_and:
    case and_then: return Precedence::conjunction;
    case eager_or:
    case or_else: return Precedence::disjunction;
    }
    return Precedence::postfix;
}

Precedence precedence_of(const Expr& expr, Language language) {
    const bool negates_a_test =
        language == Language::while_language && expr.op == Operator::logical_not;
    if (negates_a_test) return Precedence::conjunction;
    switch (expr.kind) {
    case ExprKind::alloc: return expr.text == "malloc" ? Precedence::postfix : Precedence::alloc;
    case ExprKind::conditional: return Precedence::conditional;
    case ExprKind::address:
    case ExprKind::dereference:
    case ExprKind::length: return Precedence::prefix;
    default: return precedence_of(expr.op);
    }
}

Precedence precedence_right_of(Operator op) {
    return static_cast<Precedence>(static_cast<int>(precedence_of(op)) + 1);
}

Dialect dialect_of(Operator op) {
    switch (op) {
        using enum Operator;
    case none:
    case add:
    case subtract:
    case multiply:
    case divide:
    case greater:
    case equal: return Dialect::minimal;
    case not_equal: return Dialect::plain;
    case and_then:
    case or_else: return Dialect::textbook;
    default: return Dialect::sip;
    }
}

bool is_comparison(Operator op) {
    return op >= Operator::less && op <= Operator::not_equal;
}

bool is_boolean(Operator op) {
    return op == Operator::logical_not || op >= Operator::less;
}

const Expr& without_parentheses(const Expr& expr) {
    const Expr* inner = &expr;
    while (inner->kind == ExprKind::parenthesis) inner = inner->operands.data();
    return *inner;
}

bool is_literal(const Expr& expr) {
    return expr.kind == ExprKind::integer || expr.kind == ExprKind::boolean ||
           expr.kind == ExprKind::null;
}

std::int64_t literal_value(const Expr& literal) {
    if (literal.kind != ExprKind::integer) return literal.text == "true" ? 1 : 0;
    const std::size_t first_digit = literal.text.find_last_not_of("0123456789") + 1;
    std::uint64_t magnitude = 0;
    for (const char digit : literal.text.substr(first_digit)) {
        magnitude = magnitude * 10 + (digit - '0');
    }
    const bool has_minus_sign = first_digit > 0;
    return static_cast<std::int64_t>(has_minus_sign ? 0 - magnitude : magnitude);
}

/// A leaf stores its expressions level by level, so their operands lie in the same order.
const Expr* parent_of(const Statement& leaf, const Expr& expr) {
    const auto after = std::ranges::partition_point(
        leaf.all_exprs, [&](const Expr& other) { return other.operands.data() <= &expr; });
    return after == leaf.all_exprs.begin() ? nullptr : &*std::prev(after);
}

bool is_update(const Statement& statement) {
    return statement.kind == StatementKind::increment || statement.kind == StatementKind::decrement;
}

bool is_loop(const Statement& statement) {
    return statement.kind >= StatementKind::while_loop && statement.kind <= StatementKind::for_each;
}

bool is_range_loop(const Statement& statement) {
    return statement.kind == StatementKind::for_each && statement.child(2).exprs.size() > 1;
}

bool is_range_loop_control(const Statement& leaf) {
    const bool counts =
        leaf.kind == StatementKind::loop_source || leaf.kind == StatementKind::loop_next;
    return counts && is_range_loop(*leaf.parent);
}

bool is_list(const Statement& statement) {
    return statement.kind == StatementKind::block || statement.kind == StatementKind::file;
}

const Statement& body_of(const Statement& loop) {
    return loop.kind == StatementKind::do_loop ? loop.child(0) : *loop.children.back();
}

const Expr* target_of(const Statement& statement) {
    const bool writes = statement.kind == StatementKind::assignment ||
                        statement.kind == StatementKind::loop_bind || is_update(statement);
    return writes && !statement.error ? &without_parentheses(statement.exprs[0]) : nullptr;
}

const Statement& owner_of(const Statement& statement) {
    const Statement* owner = &statement;
    while (owner->kind != StatementKind::function && owner->parent != nullptr) {
        owner = owner->parent;
    }
    return *owner;
}

bool precedes(const Statement& statement, const Statement& other) {
    const Offset begin = statement.span.begin();
    if (begin != other.span.begin()) return begin < other.span.begin();
    // A missing part, like the condition of `if;`, starts where the next one does.
    const Statement* later = next_in_source(statement);
    while (later != nullptr && later != &other && later->span.begin() == begin) {
        later = next_in_source(*later);
    }
    return later == &other;
}

std::span<const StatementPtr> children_touching(const Statement& parent, Range range) {
    const auto first = std::ranges::partition_point(
        parent.children, [&](const auto& child) { return child->range().end < range.begin; });
    const auto last = std::partition_point(first, parent.children.end(), [&](const auto& child) {
        return child->span.begin() <= range.end;
    });
    return {first, last};
}

const Statement& statement_at(const Statement& outer, Offset offset) {
    const auto touching = children_touching(outer, {offset, offset});
    return touching.empty() ? outer : statement_at(*touching.back(), offset);
}

}  // namespace tipls
