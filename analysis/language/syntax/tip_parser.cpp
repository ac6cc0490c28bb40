#include "analysis/language/syntax/tip_parser.hpp"

#include <fmt/format.h>

#include "analysis/language/syntax/common_mistakes.hpp"
#include "analysis/language/syntax/quote.hpp"
#include "analysis/language/syntax/views.hpp"

namespace tipls {

bool TipParser::at_end_of(const ListContext& list) {
    if (tokens_.at(TokenKind::end)) return true;
    if (list.kind == ListContext::Kind::file) return false;
    if (tokens_.at(TokenKind::right_brace) && !tokens_.current().is_unmatched()) return true;
    return is_outdented(list.open_at) || at_next_function();
}

StatementPtr TipParser::item_of(const ListContext& list) {
    if (list.kind == ListContext::Kind::file && at_function_head()) return function();
    if (tokens_.at(TokenKind::right_brace)) {
        return misplaced(SyntaxError::Kind::structure, "This `}` has no `{` to close");
    }
    if (tokens_.at(TokenKind::else_word)) {
        return misplaced(
            SyntaxError::Kind::local,
            "This `else` has no `if`. Look for a stray `;` or a missing `}` before it, or "
            "for several statements that need `{` and `}`");
    }
    return with_else(statement(list.depth + 1), list.depth + 1);
}

StatementPtr TipParser::function() {
    const TokenStream::Position start = tokens_.position();
    std::vector<Expr> head;
    std::optional<ParseFailure> failure;
    bool is_poly = false;
    try {
        const bool has_prefix = tokens_.peek().kind == TokenKind::name;
        if (has_prefix) tokens_.advance();
        head.push_back(expressions_.identifier(ExprKind::word, "a function's name"));
        if (has_prefix) {
            throw ParseFailure{SyntaxError::Kind::structure, start.current.range,
                               "A function starts with its name, as in `main() {`"};
        }
        tokens_.expect(TokenKind::left_parenthesis, "`(` after the function's name");
        if (!tokens_.at(TokenKind::right_parenthesis)) {
            do {
                head.push_back(expressions_.identifier(ExprKind::name, "a parameter's name"));
            } while (tokens_.accept(TokenKind::comma));
        }
        tokens_.expect(TokenKind::right_parenthesis, "`,` or `)` after the parameter");
        is_poly = tokens_.accept_name("poly");
        if (!tokens_.at(TokenKind::left_brace)) throw tokens_.expected("`{` to start the body");
    } catch (ParseFailure& thrown) {
        failure = std::move(thrown);
        while (!tokens_.at(TokenKind::left_brace)) skip_token();
        explain(*failure, start.current.range.begin);
        head.insert(head.end(), exprs_.begin(), exprs_.end());
        exprs_.clear();
    }
    // Whatever its indentation, a body that is left open lasts until the next function.
    StatementPtr body = block(2, std::nullopt);
    exprs_ = std::move(head);
    StatementPtr result =
        compound(StatementKind::function, start.current.range.begin, list_of(std::move(body)));
    result->is_poly = is_poly;
    if (failure) {
        set_error(*result, {SyntaxError::Kind::structure, failure->place, failure->message});
    }
    return result;
}

StatementPtr TipParser::statement(int depth) {
    const Offset begin = here();
    switch (tokens_.current().kind) {
    case TokenKind::end:
    case TokenKind::right_brace:
    case TokenKind::else_word:
        return failed_leaf(StatementKind::broken, begin, tokens_.expected("a statement"));
    default: break;
    }
    if (depth > nesting_limit) return too_deep();
    if (tokens_.at(TokenKind::left_brace)) return block(depth, open_at(tokens_.current()));
    if (tokens_.at(TokenKind::if_word)) return branch(depth);
    if (tokens_.accept(TokenKind::while_word)) {
        StatementPtr test = condition();
        return compound(StatementKind::while_loop, begin,
                        list_of(std::move(test), statement(depth + 1)));
    }
    if (tokens_.at(TokenKind::name)) {
        const Token second = tokens_.peek();
        if (second.kind == TokenKind::colon) return labelled(depth);
        const bool starts_head = second.kind == TokenKind::left_parenthesis ||
                                 (second.kind == TokenKind::name && !second.starts_line);
        if (tokens_.current().text == "for" && starts_head) return for_loop(depth);
        if (at_do_loop()) return do_loop(depth);
    }
    return simple(depth);
}

StatementPtr TipParser::block(int depth, std::optional<int> open_at) {
    const ListContext list{ListContext::Kind::block, depth, open_at};
    const Offset begin = here();
    tokens_.advance();
    std::vector<StatementPtr> items;
    while (!at_end_of(list)) read_item(list, items);
    const bool closed = !open_at && tokens_.accept(TokenKind::right_brace);
    StatementPtr result = compound(StatementKind::block, begin, std::move(items));
    result->bracketed = true;
    result->is_terminated = closed;
    if (!closed && !is_cut_short()) {
        set_error(*result, {SyntaxError::Kind::structure, tokens_.previous().range,
                            "A `}` is missing, here or earlier: a block is still open"});
    }
    return result;
}

StatementPtr TipParser::branch(int depth) {
    const Offset begin = here();
    tokens_.advance();
    std::vector<StatementPtr> parts = list_of(condition());
    parts.push_back(statement(depth + 1));
    if (tokens_.accept(TokenKind::else_word)) {
        StatementPtr otherwise = statement(depth + 1);
        // Another `else` may follow a broken head, as in `else (x) { … }`. One that follows a leaf
        // may belong to an outer `if`.
        if (!otherwise->is_leaf()) otherwise = with_else(std::move(otherwise), depth + 1);
        parts.push_back(std::move(otherwise));
    }
    return compound(StatementKind::branch, begin, std::move(parts));
}

StatementPtr TipParser::condition() {
    const TokenStream::Position start = tokens_.position();
    try {
        tokens_.expect(TokenKind::left_parenthesis, "`(` before the condition");
        const Offset begin = here();
        exprs_.push_back(expressions_.expression());
        const Range range = tokens_.range_from(begin);
        expect_closing_parenthesis();
        return make(StatementKind::test, range);
    } catch (ParseFailure& failure) {
        skip_broken(Extent::condition, start);
        // In `if (x > {`, the body was taken for a record.
        if (failure.place.begin > here()) failure = tokens_.expected("a value");
        return failed_leaf(StatementKind::test, start.current.range.begin, std::move(failure));
    }
}

StatementPtr TipParser::do_loop(int depth) {
    const Offset begin = here();
    tokens_.advance();
    std::vector<StatementPtr> parts = list_of(statement(depth + 1));
    if (tokens_.accept(TokenKind::while_word)) {
        parts.push_back(condition());
        if (!tokens_.accept(TokenKind::semicolon) && !parts.back()->error) {
            set_error(*parts.back(),
                      {SyntaxError::Kind::missing_semicolon, tokens_.previous().range,
                       "A `;` is missing after `do … while`"});
        }
    } else {
        ParseFailure failure = tokens_.expected("`while` after the body of `do`");
        failure.message += ". A loop that starts with `while` needs no `do`";
        parts.push_back(failed_leaf(StatementKind::test, here(), std::move(failure)));
    }
    const bool is_terminated = !parts.back()->error;
    tokens_.uses(Dialect::textbook);
    StatementPtr loop = compound(StatementKind::do_loop, begin, std::move(parts));
    loop->is_terminated = is_terminated;
    return loop;
}

StatementPtr TipParser::for_loop(int depth) {
    const Offset begin = here();
    tokens_.advance();
    const TokenStream::Position start = tokens_.position();
    std::vector<StatementPtr> parts;
    StatementKind kind = StatementKind::while_loop;
    try {
        parts = for_head();
        const bool each = parts[0]->kind == StatementKind::loop_bind;
        kind = each ? StatementKind::for_each : StatementKind::for_loop;
    } catch (ParseFailure& failure) {
        skip_broken(Extent::loop_head, start);
        parts = list_of(
            failed_leaf(StatementKind::broken, start.current.range.begin, std::move(failure)));
    }
    parts.push_back(statement(depth + 1));
    tokens_.uses(kind == StatementKind::for_each ? Dialect::sip : Dialect::textbook);
    return compound(kind, begin, std::move(parts));
}

std::vector<StatementPtr> TipParser::for_head() {
    tokens_.expect(TokenKind::left_parenthesis, "`(` after `for`");
    const Offset begin = here();
    StatementKind init = StatementKind::skip;
    if (!tokens_.at(TokenKind::semicolon)) {
        exprs_.push_back(expressions_.expression());
        if (tokens_.at(TokenKind::colon)) return for_each_head(begin);
        init = update_after_target();
    }
    std::vector<StatementPtr> parts = list_of(leaf(init, begin));
    tokens_.expect(TokenKind::semicolon, "`;` after the first part of `for`");

    const Offset test_begin = here();
    if (!tokens_.at(TokenKind::semicolon)) exprs_.push_back(expressions_.expression());
    parts.push_back(leaf(StatementKind::test, test_begin));
    tokens_.expect(TokenKind::semicolon, "`;` after the test of `for`");

    const Offset step_begin = here();
    StatementKind step = StatementKind::skip;
    if (!tokens_.at(TokenKind::right_parenthesis)) {
        exprs_.push_back(expressions_.expression());
        step = update_after_target();
    }
    parts.push_back(leaf(step, step_begin));
    expect_closing_parenthesis();
    return parts;
}

std::vector<StatementPtr> TipParser::for_each_head(Offset begin) {
    std::vector<StatementPtr> parts = list_of(leaf(StatementKind::loop_bind, begin));
    tokens_.advance();
    parts.push_back(make(StatementKind::loop_next, tokens_.previous().range));
    const Offset source_begin = here();
    exprs_.push_back(expressions_.expression());
    if (tokens_.accept(TokenKind::dot_dot)) {
        exprs_.push_back(expressions_.expression());
        if (tokens_.accept_name("by")) exprs_.push_back(expressions_.expression());
    }
    parts.push_back(leaf(StatementKind::loop_source, source_begin));
    expect_closing_parenthesis();
    return parts;
}

StatementPtr TipParser::labelled(int depth) {
    const Offset begin = here();
    const Expr label = expressions_.identifier(ExprKind::word, "a label");
    tokens_.advance();
    StatementPtr inner = statement(depth + 1);
    exprs_ = {label};
    tokens_.uses(Dialect::textbook);
    return compound(StatementKind::labelled, begin, list_of(std::move(inner)));
}

StatementPtr TipParser::simple(int depth) {
    const TokenStream::Position start = tokens_.position();
    const Offset begin = here();
    StatementKind kind = StatementKind::broken;
    try {
        simple_parts(kind);
        if (tokens_.accept(TokenKind::semicolon)) return leaf(kind, begin);
        if (const std::optional<Offset> next = start_of_next_statement(start)) {
            return without_semicolon(kind, start, *next);
        }
        if (kind == StatementKind::assertion) refuse_assignment_as_test();
        throw tokens_.expected(kind == StatementKind::declaration ? "`,` or `;`" : "`;`");
    } catch (ParseFailure& failure) {
        skip_broken(Extent::statement, start);
        StatementPtr head = failed_leaf(kind, begin, std::move(failure));
        if (head->is_terminated || kind != StatementKind::broken) return head;
        // Reading `whle (x > 0) { … }` as a loop keeps anything in its body from being called dead.
        const bool has_body =
            tokens_.at(TokenKind::left_brace) ||
            (tokens_.previous().kind == TokenKind::right_parenthesis && at_statement_start() &&
             !tokens_.at(TokenKind::return_word) && !tokens_.at(TokenKind::var_word));
        if (!has_body) return head;
        return compound(StatementKind::while_loop, begin,
                        list_of(std::move(head), statement(depth + 1)));
    }
}

/// Sets `kind` as soon as it is known, so that a statement that then fails still has it.
void TipParser::simple_parts(StatementKind& kind) {
    const auto keyword_and_value = [&](StatementKind of_keyword) {
        kind = of_keyword;
        tokens_.advance();
        exprs_.push_back(expressions_.expression());
    };
    switch (tokens_.current().kind) {
    case TokenKind::output_word: return keyword_and_value(StatementKind::output);
    case TokenKind::error_word: return keyword_and_value(StatementKind::error);
    case TokenKind::return_word: return keyword_and_value(StatementKind::return_value);
    case TokenKind::semicolon: kind = StatementKind::skip; return tokens_.uses(Dialect::textbook);
    case TokenKind::var_word:
        kind = StatementKind::declaration;
        do {
            tokens_.advance();
            exprs_.push_back(expressions_.identifier(ExprKind::name, "a variable's name"));
        } while (tokens_.at(TokenKind::comma));
        if (!tokens_.at(TokenKind::equals)) return;
        throw ParseFailure{SyntaxError::Kind::declaration, tokens_.current().range,
                           "`var` only declares. Assign in a statement of its own, after all "
                           "`var` lines"};
    case TokenKind::name:
        if (at_assertion()) {
            tokens_.uses(Dialect::textbook);
            return keyword_and_value(StatementKind::assertion);
        }
        if (tokens_.current().text == "goto" && tokens_.peek().kind == TokenKind::name) {
            kind = StatementKind::jump;
            tokens_.advance();
            tokens_.uses(Dialect::textbook);
            return exprs_.push_back(expressions_.identifier(ExprKind::word, "a label"));
        }
        break;
    case TokenKind::star:
    case TokenKind::left_parenthesis:
    case TokenKind::left_bracket:
    case TokenKind::ampersand:
    case TokenKind::integer:
    case TokenKind::input_word:
    case TokenKind::null_word: break;
    default: throw tokens_.expected("a statement");
    }
    exprs_.push_back(expressions_.target());
    kind = update_after_target();
}

StatementKind TipParser::update_after_target() {
    const Expr& target = exprs_.back();
    // `int *p = &x;` would pass for an assignment to a product.
    const bool is_typed =
        target.op == Operator::multiply && is_foreign_type(ast::Binary(target).left().text);
    if (is_typed || !at_update()) throw lone_expression(target);
    if (tokens_.accept(TokenKind::equals)) {
        exprs_.push_back(expressions_.expression());
        return StatementKind::assignment;
    }
    const bool down = tokens_.accept(TokenKind::minus);
    tokens_.advance();
    tokens_.uses(Dialect::sip);
    return down ? StatementKind::decrement : StatementKind::increment;
}

bool TipParser::at_update() {
    return tokens_.at(TokenKind::equals) || tokens_.at(TokenKind::plus_plus) ||
           expressions_.at_decrement();
}

/// `assert` is a name where it starts a target, as in `assert = 1;` or `assert(x).f = 1;`.
bool TipParser::at_assertion() {
    if (!tokens_.current().is_name("assert")) return false;
    const TokenStream::Position start = tokens_.position();
    bool is_target = false;
    try {
        expressions_.expression();
        is_target = at_update();
    } catch (const ParseFailure&) {  // NOLINT(bugprone-empty-catch): then it is no target.
    }
    tokens_.go_back(start);
    return !is_target;
}

/// The error for an expression that starts a statement, but is not assigned to.
ParseFailure TipParser::lone_expression(const Expr& expr) const {
    const Offset end = tokens_.previous().range.end;
    const Range written{static_cast<Offset>(end - expr.text.size()), end};
    const auto blame = [&](std::string message) {
        return ParseFailure{SyntaxError::Kind::local, written, std::move(message)};
    };
    const bool ends = tokens_.at(TokenKind::semicolon);
    const bool ends_line = tokens_.current().starts_line;
    if (tokens_.at(TokenKind::colon_equals)) {
        return tokens_.failure_here("TIP assigns with `=`. `:=` belongs in a .while file");
    }
    if (expr.kind == ExprKind::call && tokens_.at(TokenKind::left_brace)) {
        return blame(fmt::format("{} is not `if` or `while`, and a function cannot be defined here",
                                 quote(ast::Call(expr).callee().text)));
    }
    if (expr.kind == ExprKind::parenthesis && tokens_.at(TokenKind::left_brace)) {
        return blame("An `if` or `while` is missing before this condition");
    }
    if (expr.kind == ExprKind::call && ends) {
        return blame("A call cannot stand alone. Assign its result, as in `r = f(x);`");
    }
    if (expr.kind == ExprKind::call && ends_line) {
        return blame("A call's result must be assigned, and a function's head needs a `{`");
    }
    if (ends && expr.op == Operator::equal) return blame("`==` compares. To assign, write one `=`");
    if (expr.kind != ExprKind::name) return tokens_.expected("`=` and a value to assign");
    ParseFailure failure = tokens_.expected(fmt::format("`=` after {}", quote(expr.text)));
    if (ends_line) failure.place = written;
    return failure;
}

/// Goes back to `start`, and makes a statement of what lies before `end`.
StatementPtr TipParser::without_semicolon(StatementKind kind, const TokenStream::Position& start,
                                          Offset end) {
    tokens_.go_back(start);
    exprs_.clear();
    while (here() < end) skip_token();
    return failed_leaf(kind, start.current.range.begin,
                       {SyntaxError::Kind::missing_semicolon, tokens_.previous().range,
                        "A `;` is missing at the end of this statement"});
}

void TipParser::refuse_assignment_as_test() const {
    if (tokens_.at(TokenKind::equals))
        throw tokens_.failure_here("`=` assigns. To compare, write `==`");
}

void TipParser::expect_closing_parenthesis() {
    refuse_assignment_as_test();
    tokens_.expect(TokenKind::right_parenthesis, "`)`");
}

StatementPtr TipParser::misplaced(SyntaxError::Kind kind, std::string message) {
    const Range token = tokens_.current().range;
    tokens_.advance();
    return failed_leaf(StatementKind::broken, token.begin, {kind, token, std::move(message)});
}

bool TipParser::at_do_loop() {
    if (!tokens_.current().is_name("do")) return false;
    const Token second = tokens_.peek();
    if (second.kind == TokenKind::left_parenthesis) {
        const bool looks_like_a_call = second.range.begin == tokens_.current().range.end;
        return !looks_like_a_call || tokens_.peek(2).kind == TokenKind::star;
    }
    return second.kind == TokenKind::left_brace || second.kind == TokenKind::name ||
           second.kind == TokenKind::star || second.kind == TokenKind::semicolon ||
           (second.kind >= TokenKind::output_word && second.kind <= TokenKind::while_word);
}

}  // namespace tipls
