#pragma once

#include <cstdint>
#include <string>
#include <utility>

#include "analysis/syntax/tree.hpp"

namespace tipls {

/// The text of an expression, and how tightly it binds.
struct Phrase {
    /// A name or a literal needs no more than its text.
    Phrase(std::string written, Precedence binding = Precedence::postfix)
        : text(std::move(written)), precedence(binding) {}

    /// In parentheses, if it binds more loosely than `needed`.
    std::string within(Precedence needed) const;

    std::string text;
    Precedence precedence;
};

/// Without its outer parentheses, and in the user's own spelling unless that holds a comment or a
/// line end.
Phrase phrase_of(const Expr& expr, Language language);
Phrase phrase_of(const Phrase& left, Operator op, const Phrase& right, Language language);

/// The expression together with all parentheses around it.
const Expr& with_parentheses(const Statement& leaf, const Expr& expr);
/// How tightly something must bind to take this expression's place.
Precedence precedence_needed_for(const Statement& leaf, const Expr& expr);

/// Whether every course tool reads this number as a literal and computes with it exactly.
bool fits_in_32_bits(std::int64_t number);

}  // namespace tipls
