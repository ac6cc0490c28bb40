#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "analysis/language/syntax/stretch.hpp"

namespace tipls {

/// Walks the tokens of some stretches of a file. Each language has its own kind of surveyor.
class Surveyor {
public:
    /// `source` starts with a stretch, at offset `base` of the file.
    Surveyor(std::string_view source, Offset base, Language language);
    virtual ~Surveyor() = default;
    Surveyor(const Surveyor&) = delete;
    Surveyor& operator=(const Surveyor&) = delete;

    /// Reads on to the next place where a stretch may start, or else to the end of the source.
    std::optional<Offset> read_to_cut();
    /// What was found since the last stretch was taken. The next one starts at `end`.
    TokenStretch take_stretch(Offset end);
    /// Such a comment may yet be closed after the end of the source.
    bool met_unclosed_comment() const { return met_unclosed_comment_; }

protected:
    virtual void survey_token() = 0;
    /// Whether nothing that was read has a say in how the tokens from `next_` on are surveyed.
    virtual bool is_at_rest() const = 0;
    virtual void finish_stretch() {}

    /// The note's offset is set here.
    void add_note(const Token& token, TokenNote note);
    BracketToken bracket_here(BracketToken::Shape shape, bool opens) const;

    Lexer lexer_;
    Token previous_, token_, next_;
    TokenStretch stretch_;

private:
    void step();

    std::string_view source_;
    Offset base_;
    bool met_unclosed_comment_ = false;
};

std::unique_ptr<Surveyor> tip_surveyor(std::string_view source, Offset base);
/// `assigned_keywords` are those that the file assigns to anywhere.
std::unique_ptr<Surveyor> while_surveyor(std::string_view source, Offset base,
                                         WordBits assigned_keywords);

}  // namespace tipls
