/// The part of WhileParser that reads a file's frame: `program … end`, `begin … end`, or both.

#include <utility>

#include "analysis/language/syntax/while_parser.hpp"

namespace tipls {
namespace {

ListContext outer_context(const WhileFrame& frame) {
    return {frame.is_program ? ListContext::Kind::program : ListContext::Kind::file};
}

}  // namespace

WhileOutline outline_of(std::size_t count,
                        const std::function<const Statement&(std::size_t)>& item_at) {
    for (std::size_t index = 0; index < count; ++index) {
        const Statement& item = item_at(index);
        // A broken item may be a declaration that is half typed.
        if (is_declaration(item) || item.kind == StatementKind::broken) continue;
        if (item.delimiter != Delimiter::begin_end || index + 1 < count)
            return WhileOutline::statements;
        return count == 1 && ends_cleanly(item) ? WhileOutline::lone_block
                                                : WhileOutline::main_block;
    }
    return WhileOutline::declarations;
}

ListContext WhileFrame::context() const {
    if (outline == WhileOutline::lone_block) return {ListContext::Kind::block, 1};
    return outer_context(*this);
}

std::vector<StatementPtr> WhileParser::file(WhileFrame& frame) {
    frame = {.is_program = program_head()};
    std::vector<StatementPtr> items = sequence(outer_context(frame));
    frame.outline = outline_of(
        items.size(), [&](std::size_t index) -> auto& { return *items[index]; });
    if (frame.outline == WhileOutline::lone_block) items = std::exchange(items[0]->children, {});
    trailer(frame, items);
    return items;
}

bool WhileParser::enter(const WhileFrame& frame) {
    if (program_head() != frame.is_program) return false;
    if (frame.outline != WhileOutline::lone_block) return true;
    return !tokens_.current().is_unmatched() && tokens_.accept(TokenKind::begin_word);
}

bool WhileParser::leave(WhileFrame& frame, std::vector<StatementPtr>& items) {
    if (frame.outline == WhileOutline::lone_block) {
        if (tokens_.current().text != "end") return false;
        tokens_.advance();
        tokens_.accept(TokenKind::semicolon);
        if (!at_end_of(outer_context(frame))) return false;
    }
    trailer(frame, items);
    return true;
}

/// Parses `program` or `program name`, if the file starts so.
bool WhileParser::program_head() {
    if (!tokens_.accept(TokenKind::program_word)) return false;
    const Token second = tokens_.peek();
    const bool is_target = second.kind == TokenKind::colon_equals ||
                           (second.kind == TokenKind::left_bracket && !second.starts_line);
    if (!is_target && tokens_.accept(TokenKind::name)) tokens_.accept(TokenKind::semicolon);
    return true;
}

/// A program whose statements are all in one `begin … end` needs no `end` of its own.
void WhileParser::program_end(WhileFrame& frame, std::vector<StatementPtr>& items) {
    if (tokens_.accept(TokenKind::closing_word)) {
        tokens_.accept(TokenKind::semicolon);
        frame.has_end = true;
    } else if (frame.outline == WhileOutline::statements && tokens_.at(TokenKind::end)) {
        ParseFailure failure = tokens_.expected("the `end` of `program`");
        failure.kind = SyntaxError::Kind::structure;
        items.push_back(failed_leaf(StatementKind::broken, here(), std::move(failure)));
    }
}

/// Reads from the end of the file's statements to the end of the text.
void WhileParser::trailer(WhileFrame& frame, std::vector<StatementPtr>& items) {
    const std::size_t framed = items.size();
    frame.has_end = frame.outline == WhileOutline::lone_block;
    if (frame.is_program) program_end(frame, items);
    if (frame.is_program || frame.outline >= WhileOutline::main_block)
        tokens_.accept(TokenKind::dot);

    if (!tokens_.at(TokenKind::end) && !at_sequence_end()) {
        items.push_back(failed_leaf(StatementKind::broken, here(),
                                    {SyntaxError::Kind::structure, tokens_.current().range,
                                     "This comes after the `end` of the program"}));
    }
    std::vector<StatementPtr> rest;
    while (!tokens_.at(TokenKind::end)) read_item({}, rest);
    for (StatementPtr& item : rest) items.push_back(std::move(item));
    frame.trailing_items = items.size() - framed;
}

}  // namespace tipls
