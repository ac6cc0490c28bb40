/// What a survey finds in one stretch of a file: some lines that can be surveyed on their own.

#pragma once

#include <compare>
#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "analysis/language/syntax/brackets.hpp"
#include "analysis/language/syntax/lexer.hpp"
#include "analysis/language/syntax/while_style.hpp"

namespace tipls {

/// A set of a few words, with one bit for each.
using WordBits = std::uint16_t;

/// What a run of tokens contributes to conclusions about the whole file. The censuses of the
/// stretches add up, in source order, to that of the file.
struct TokenCensus {
    bool has_unclosed_comment = false;
    bool has_comment_end = false;  ///< There is a `*/`, whether it ends a comment or not.

    // In TIP only.
    bool declares_not = false;
    bool has_ambiguous_not = false;  ///< As in `not (x)`, which may be a call.

    // In WHILE only.
    bool is_program = false;
    bool has_main_begin = false;  ///< A `begin` follows `program` and the declarations.
    bool has_added_form = false;  ///< One that the book lacks.
    bool has_semicolon_before_else = false;
    bool has_angles = false;
    bool has_double_equals = false;

    int bodies = 0;         ///< How many branches and loops there are.
    int closing_words = 0;  ///< Other than `end`.
    int open_ends = 0;      ///< How many more `end`s the groups and the frame need.
    /// The least that `open_ends` has been after an `end`, up to the first body.
    std::optional<int> fewest_open_ends;

    WordBits bare_input_words = 0;
    WordBits input_variables = 0;  ///< The input words that are assigned or declared.
    WordBits input_operands = 0;   ///< Those that occur other than as an assignment's whole value.
    WordBits assigned_keywords = 0;
    WordBits operand_keywords = 0;  ///< Those that are names only if something assigns to them.
    WordBits misused_keywords = 0;

    std::uint8_t label_styles = 0;  ///< One bit for each LabelStyle.
    std::uint32_t lowest_label = std::numeric_limits<std::uint32_t>::max();
    std::uint32_t highest_label = 0;
    bool labels_ascend = true;

    void append(const TokenCensus& later);

    /// The part of a WHILE file's style that its tokens show.
    WhileStyle style() const;
    /// The style of the labels if they all have the same, and otherwise `none`.
    LabelStyle label_style() const;
    /// The input words that take input, rather than name a variable.
    WordBits words_that_take_input() const;
};

/// A token whose reading the lexer cannot tell, or that has a say in the reading of others.
struct TokenNote {
    enum class Topic : std::uint8_t {
        settled,     ///< Its reading follows from the tokens around it.
        pasted,      ///< In TIP, it or the space before it has a say in a statement's dialect.
        label,       ///< The value is its number.
        jump,        ///< The value is the number after `goto`.
        input_word,  ///< The value is its bit.
        misuse,      ///< A keyword that is used as a name. The value is its bit.
    };

    Offset offset = 0;  ///< From the start of the stretch.
    std::uint32_t value = 0;
    Topic topic = Topic::settled;
    std::optional<TokenKind> kind;
    TokenMark mark = TokenMark::none;

    // NOLINTNEXTLINE(modernize-use-nullptr): it misreads the generated comparison with 0.
    auto operator<=>(const TokenNote&) const = default;
};

/// Each stretch but the first starts with a line end, which lies outside any token or comment.
struct TokenStretch {
    Offset begin = 0;
    TokenCensus census;
    std::vector<TokenNote> notes;  ///< In source order.
    /// The brackets that do not plainly pair up within it, with offsets from its start.
    std::vector<BracketToken> brackets;
    /// The same for a WHILE file in which `if` and `while` are brackets too.
    std::vector<BracketToken> brackets_with_bodies;
};

}  // namespace tipls
