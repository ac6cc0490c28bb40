#include "analysis/language/syntax/token_stream.hpp"

#include <fmt/format.h>

#include "analysis/language/syntax/quote.hpp"

namespace tipls {
namespace {

std::string stray_character_message(std::string_view text, Language language) {
    const auto first = static_cast<unsigned char>(text[0]);
    if (first < ' ' || first == 0x7F) {
        return fmt::format("The control character U+{:04X} cannot be used here", first);
    }
    if (first == '"' || text == "'" || text == "“" || text == "‘") {
        if (language == Language::while_language) {
            return "A text stands between two `\"` on one line, as in `print \"hello\"`";
        }
        return "There are no strings or characters in this language";
    }
    if (text == "`") return "A backtick can only be used in a comment";
    return fmt::format("The character {} can only be used in a comment", quote(text));
}

}  // namespace

TokenStream::TokenStream(const Excerpt& excerpt, Language language)
    : source_(excerpt.source),
      base_(excerpt.base),
      readings_(excerpt.readings),
      language_(language),
      now_{Lexer(source_, base_, language)} {
    now_.current.range = {base_, base_};
    advance();
}

Token TokenStream::peek(int distance) {
    Lexer ahead = now_.lexer;
    Token token;
    for (; distance > 0; --distance) token = ahead.next_code();
    std::size_t next_reading = now_.next_reading;
    apply_readings(token, next_reading);
    return token;
}

void TokenStream::advance() {
    if (now_.current.pasted && language_ != Language::while_language) uses(Dialect::textbook);
    if (at(TokenKind::unclosed_comment)) now_.unclosed_comment = here();
    now_.previous = now_.current;
    for (now_.current = now_.lexer.next(); at(TokenKind::comment);
         now_.current = now_.lexer.next()) {
        comments_.push_back(now_.current.range);
    }
    now_.comment_count = comments_.size();
    apply_readings(now_.current, now_.next_reading);
}

void TokenStream::apply_readings(Token& token, std::size_t& next_reading) {
    saw_the_end_ |= token.kind == TokenKind::end;
    for (; next_reading < readings_.size(); ++next_reading) {
        const TokenReading& reading = readings_[next_reading];
        if (reading.offset > token.range.begin) return;
        if (reading.offset < token.range.begin) continue;
        token.kind = reading.kind.value_or(token.kind);
        if (reading.mark != TokenMark::none) token.mark = reading.mark;
        if (reading.mark == TokenMark::unmatched) token.indentation = reading.indentation;
    }
}

bool TokenStream::accept(TokenKind kind) {
    if (!at(kind)) return false;
    advance();
    return true;
}

void TokenStream::expect(TokenKind kind, std::string_view wanted) {
    if (!accept(kind)) throw expected(wanted);
}

void TokenStream::expect_partner(const Token& opening, TokenKind kind, std::string_view wanted) {
    if (opening.is_unmatched() && at(kind)) {
        throw ParseFailure{SyntaxError::Kind::local, opening.range,
                           fmt::format("This {} is never closed", quote(opening.text))};
    }
    expect(kind, wanted);
}

ParseFailure TokenStream::expected(std::string_view wanted) const {
    if (at(TokenKind::stray))
        return failure_here(stray_character_message(current().text, language_));
    if (at(TokenKind::string)) return failure_here("A text can only follow `print` or `write`");
    if (at(TokenKind::end)) {
        return {SyntaxError::Kind::local, previous().range,
                fmt::format("Expected {}, but the file ends here", wanted)};
    }
    return failure_here(fmt::format("Expected {}, but found {}", wanted, quote(current().text)));
}

void TokenStream::go_back(const Position& position) {
    now_ = position;
    comments_.resize(now_.comment_count);
}

Range TokenStream::range_from(Offset begin) const {
    const Offset end = previous().range.end;
    // A statement that is missing altogether sits just after the last token.
    return {std::min(begin, end), end};
}

std::optional<Offset> TokenStream::find_mark(TokenMark mark, Range range) const {
    std::optional<Offset> first;
    for (std::size_t index = now_.next_reading; index-- > 0;) {
        const TokenReading& reading = readings_[index];
        if (reading.offset < range.begin) break;
        if (reading.mark == mark && reading.offset < range.end) first = reading.offset;
    }
    return first;
}

}  // namespace tipls
