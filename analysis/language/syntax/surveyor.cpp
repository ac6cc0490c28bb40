#include "analysis/language/syntax/surveyor.hpp"

#include <algorithm>
#include <utility>

namespace tipls {

Surveyor::Surveyor(std::string_view source, Offset base, Language language)
    : lexer_(source, base, language), stretch_{.begin = base}, source_(source), base_(base) {
    if (base > 0) next_.kind = TokenKind::semicolon;
    step();
}

std::optional<Offset> Surveyor::read_to_cut() {
    while (next_.kind != TokenKind::end) {
        step();
        // An edit outside such a comment can change its extent.
        if (token_.kind == TokenKind::unclosed_comment) {
            add_note(token_, {.value = token_.range.size()});
            stretch_.census.has_unclosed_comment = true;
        }
        survey_token();

        if (!next_.starts_line || next_.kind == TokenKind::end || !is_at_rest()) continue;
        std::size_t before = next_.range.begin - base_ - 1;
        while (source_[before] == ' ' || source_[before] == '\t') --before;
        if (source_[before] == '\n' || source_[before] == '\r') return base_ + before;
    }
    return {};
}

TokenStretch Surveyor::take_stretch(Offset end) {
    finish_stretch();
    const std::string_view text = source_.substr(stretch_.begin - base_, end - stretch_.begin);
    for (auto at = text.find('/', 1); at != std::string_view::npos; at = text.find('/', at + 1))
        stretch_.census.has_comment_end |= text[at - 1] == '*';
    std::ranges::sort(stretch_.notes);
    stretch_.notes.shrink_to_fit();
    return std::exchange(stretch_, {.begin = end});
}

void Surveyor::add_note(const Token& token, TokenNote note) {
    note.offset = token.range.begin - stretch_.begin;
    stretch_.notes.push_back(note);
}

BracketToken Surveyor::bracket_here(BracketToken::Shape shape, bool opens) const {
    return {token_.range.begin - stretch_.begin, token_.indentation, shape, opens};
}

void Surveyor::step() {
    previous_ = token_;
    token_ = next_;
    next_ = lexer_.next_code();
    met_unclosed_comment_ |= next_.kind == TokenKind::unclosed_comment;
}

}  // namespace tipls
