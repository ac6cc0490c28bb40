#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "analysis/language/syntax/lexer.hpp"
#include "analysis/language/syntax/tree.hpp"

namespace tipls {

/// Thrown inside a statement that does not parse, and caught where that statement began.
struct ParseFailure {
    SyntaxError::Kind kind;
    Range place;
    std::string message;
};

/// A part of a text, with the survey's readings of its tokens in source order.
struct Excerpt {
    std::string source;
    Offset base = 0;  ///< Where it starts in the text.
    std::vector<TokenReading> readings;
};

/// A parser's view of the text: the current token, a look ahead, and the comments passed so far.
class TokenStream {
public:
    /// A place to come back to.
    struct Position {
        Lexer lexer;
        Token current;
        Token previous;
        std::size_t comment_count = 0;
        std::size_t next_reading = 0;
        std::optional<Offset> unclosed_comment;  ///< Where the last one that was taken starts.
    };

    /// The excerpt must outlive the stream.
    TokenStream(const Excerpt& excerpt, Language language);

    const Token& current() const { return now_.current; }
    const Token& previous() const { return now_.previous; }
    Offset here() const { return now_.current.range.begin; }
    bool at(TokenKind kind) const { return now_.current.kind == kind; }
    /// The token `distance` places after the current one.
    Token peek(int distance = 1);

    void advance();
    bool accept(TokenKind kind);
    bool accept_name(std::string_view word) {
        return current().is_name(word) && accept(TokenKind::name);
    }
    /// `wanted` completes the sentence "Expected …".
    void expect(TokenKind kind, std::string_view wanted);
    /// Like expect(), but a bracket that has no partner leaves the next one to an outer bracket.
    void expect_partner(const Token& opening, TokenKind kind, std::string_view wanted);
    ParseFailure expected(std::string_view wanted) const;
    ParseFailure failure_here(std::string message) const {
        return {SyntaxError::Kind::local, current().range, std::move(message)};
    }

    const Position& position() const { return now_; }
    void go_back(const Position& position);

    /// The range from `begin` to the end of the last token taken.
    Range range_from(Offset begin) const;
    std::string_view text_of(Range range) const {
        return source_.substr(range.begin - base_, range.size());
    }
    const std::vector<Range>& comments() const { return comments_; }
    /// The first token with this mark that starts within the range.
    std::optional<Offset> find_mark(TokenMark mark, Range range) const;
    /// Whether the parser has looked past the excerpt's last token.
    bool saw_the_end() const { return saw_the_end_; }

    /// Notes that the statement being read needs at least this dialect.
    void uses(Dialect dialect) { dialect_ = std::max(dialect_, dialect); }
    Dialect take_dialect() { return std::exchange(dialect_, Dialect::minimal); }

private:
    void apply_readings(Token& token, std::size_t& next_reading);

    std::string_view source_;
    Offset base_;
    std::span<const TokenReading> readings_;
    Language language_;
    Position now_;
    std::vector<Range> comments_;
    bool saw_the_end_ = false;
    Dialect dialect_ = Dialect::minimal;
};

}  // namespace tipls
