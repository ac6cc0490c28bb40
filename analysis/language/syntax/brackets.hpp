/// Finds the brackets of a file that have no partner.
///
/// Where the brackets balance, each has one, however the text is laid out. Where they do not,
/// indentation tells which are left over. So typing a `{` opens one small block, rather than
/// handing each `}` after it to another owner.

#pragma once

#include <cstdint>
#include <vector>

#include "analysis/language/syntax/range.hpp"

namespace tipls {

struct BracketToken {
    enum class Shape : std::uint8_t { round, curly, word };

    Offset offset = 0;
    std::uint16_t indentation = 0;  ///< Of its line.
    Shape shape = Shape::curly;
    bool opens = false;
    bool is_half_typed = false;  ///< An `if` or `while` of WHILE that lacks its `then` or `do`.
};

/// Appends a bracket, unless it and the last one are plainly a pair: then both go. Leaving out such
/// pairs never changes which brackets are unmatched, and leaves few of a tidy text.
void append_bracket(std::vector<BracketToken>& brackets, BracketToken next);

/// Both lists are in source order.
std::vector<BracketToken> unmatched_among(std::vector<BracketToken> brackets);

}  // namespace tipls
