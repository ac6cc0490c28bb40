#include "analysis/ide/format/statement_layout.hpp"

#include "analysis/ide/format/expression_layout.hpp"

namespace tipls::ide {
namespace {

Gap on_new_line(int level) {
    return {Gap::Break::always, true, level};
}

Gap on_same_line(int level) {
    return {Gap::Break::never, true, level};
}

Gap on_either_line(int level) {
    return {Gap::Break::as_written, true, level};
}

Gap without_space(int level) {
    return {Gap::Break::never, false, level};
}

}  // namespace

void StatementLayout::put_children(const Statement& list, int level) {
    for (const StatementPtr& child : list.children) {
        put_statement(*child, on_new_line(level));
        put_separator(level);
    }
}

/// The statement's indentation is `before.level`, even if it does not start a line.
void StatementLayout::put_statement(const Statement& statement, Gap before) {
    switch (statement.kind) {
    case StatementKind::function: return put_function(statement, before);
    case StatementKind::block: put_block(statement, before); return;
    case StatementKind::branch: return put_branch(statement, before);
    case StatementKind::while_loop:
    case StatementKind::for_loop:
    case StatementKind::for_each: return put_loop(statement, before);
    case StatementKind::do_loop: return put_do_loop(statement, before);
    case StatementKind::labelled:
        writer_.put(before);
        writer_.put(without_space(before.level));
        return put_statement(statement.child(0), on_either_line(before.level));
    default:
        put_leaf(statement, before);
        const bool is_lone_semicolon = statement.kind == StatementKind::skip;
        if (!is_while_) writer_.put(is_lone_semicolon ? before : without_space(before.level + 1));
    }
}

void StatementLayout::put_function(const Statement& function, Gap before) {
    ExpressionLayout parameters(writer_, before.level + 1);
    writer_.put(before);
    writer_.put(parameters.glued());
    parameters.put_list(function.exprs.subspan(1), parameters.tight());
    writer_.put({Gap::Break::as_written, false, before.level, before.level + 1});
    if (writer_.next().is_name("poly")) writer_.put(on_same_line(before.level));
    put_block(function.child(0), on_same_line(before.level));
}

/// A block with at most one simple statement may stay on one line.
StatementLayout::Body StatementLayout::put_block(const Statement& block, Gap before) {
    const int level = before.level;
    const bool is_small =
        block.children.empty() || (block.children.size() == 1 && block.child(0).is_leaf());
    const bool has_spaces = writer_.next().kind == TokenKind::left_brace && !block.children.empty();
    writer_.put(before);
    if (!is_small || writer_.has_line_break(block.range())) {
        put_children(block, level + 1);
        writer_.put({Gap::Break::always, true, level, level + 1});
        return Body::between_brackets;
    }
    for (const StatementPtr& child : block.children) {
        put_statement(*child, {Gap::Break::never, has_spaces, level + 1});
        put_separator(level);
    }
    writer_.put({Gap::Break::never, has_spaces, level});
    return Body::beside_head;
}

void StatementLayout::put_branch(const Statement& branch, Gap before) {
    const int level = before.level;
    put_head(branch, before);
    Body body = put_body(branch.child(1), level);
    if (branch.children.size() > 2) {
        put_word_after(body, level);
        const Statement& otherwise = branch.child(2);
        if (otherwise.kind == StatementKind::branch && !writer_.breaks_before_next()) {
            return put_branch(otherwise, on_same_line(level));
        }
        body = put_body(otherwise, level);
    }
    if (closes_bodies_) put_word_after(body, level);
}

void StatementLayout::put_loop(const Statement& loop, Gap before) {
    put_head(loop, before);
    const Body body = put_body(body_of(loop), before.level);
    if (closes_bodies_) put_word_after(body, before.level);
}

void StatementLayout::put_do_loop(const Statement& loop, Gap before) {
    const int level = before.level;
    writer_.put(before);
    put_word_after(put_body(loop.child(0), level), level);
    writer_.put(on_same_line(level + 1));
    put_leaf(loop.child(1), {Gap::Break::as_written, false, level + 1});
    writer_.put({Gap::Break::as_written, false, level, level + 1});
    writer_.put(without_space(level + 1));
}

/// From the keyword to the `)`, `then` or `do`.
void StatementLayout::put_head(const Statement& statement, Gap before) {
    const int level = before.level;
    writer_.put(before);
    if (is_while_) {
        put_leaf(statement.child(0), on_either_line(level + 1));
        return writer_.put(on_either_line(level));
    }
    writer_.put(on_same_line(level + 1));
    put_leaf(statement.child(0), {Gap::Break::as_written, false, level + 1});
    if (statement.kind == StatementKind::for_loop || statement.kind == StatementKind::for_each) {
        for (const std::size_t part : {1, 2}) {
            if (statement.kind == StatementKind::for_loop) writer_.put(without_space(level + 1));
            put_leaf(statement.child(part), on_either_line(level + 1));
        }
    }
    writer_.put({Gap::Break::as_written, false, level, level + 1});
}

/// A simple statement stays beside its head if the user wrote it there.
StatementLayout::Body StatementLayout::put_body(const Statement& body, int level) {
    if (body.bracketed) return put_block(body, on_same_line(level));
    if (body.kind == StatementKind::block) {
        if (body.children.size() > 1) {
            put_children(body, level + 1);
            return Body::below_head;
        }
        const Body result = put_body(body.child(0), level);
        put_separator(level);
        return result;
    }
    const bool stays = body.is_leaf() && !writer_.breaks_before_next();
    put_statement(body, stays ? on_same_line(level + 1) : on_new_line(level + 1));
    return stays ? Body::beside_head : Body::below_head;
}

/// An `else`, `fi`, `od` or `end`, or the `while` of a `do`.
void StatementLayout::put_word_after(Body body, int level) {
    Gap gap = body == Body::between_brackets ? on_same_line(level)
              : body == Body::below_head     ? on_new_line(level)
                                             : on_either_line(level);
    if (closes_bodies_ && body == Body::below_head) gap.comment_level = level + 1;
    writer_.put(gap);
}

/// Without its `;`. In WHILE, with the `[` and `]^1` around it.
void StatementLayout::put_leaf(const Statement& leaf, Gap before) {
    const bool is_in_head = leaf.kind == StatementKind::test;
    const int continued = is_in_head ? before.level : before.level + 1;
    if (!is_while_ || writer_.next().kind != TokenKind::left_bracket) {
        return put_leaf_content(leaf, before, continued);
    }
    writer_.put(before);
    put_leaf_content(leaf, without_space(continued), continued);
    while (writer_.next().range.begin < leaf.range().end) writer_.put(without_space(continued));
}

void StatementLayout::put_leaf_content(const Statement& leaf, Gap before, int continued_level) {
    ExpressionLayout exprs(writer_, continued_level);
    switch (leaf.kind) {
    case StatementKind::declaration:
    case StatementKind::output:
    case StatementKind::error:
    case StatementKind::assertion:
    case StatementKind::return_value:
    case StatementKind::jump:
        writer_.put(before);
        return exprs.put_list(leaf.exprs, exprs.spaced());
    case StatementKind::increment:
    case StatementKind::decrement:
        exprs.put(leaf.exprs[0], before);
        if (leaf.kind == StatementKind::decrement) writer_.put(exprs.glued());
        return writer_.put(exprs.glued());
    case StatementKind::skip:
        if (is_while_) writer_.put(before);
        return;
    case StatementKind::loop_next: return writer_.put(before);
    default:  // With `=`, `..` or `by` between its expressions.
        if (!leaf.exprs.empty()) exprs.put_infix(leaf.exprs, before);
    }
}

/// In WHILE a `;` stands between statements, and perhaps after the last.
void StatementLayout::put_separator(int level) {
    if (is_while_ && writer_.next().kind == TokenKind::semicolon) writer_.put(without_space(level));
}

}  // namespace tipls::ide
