#pragma once

#include <cstdint>
#include <string>

#include "analysis/language/syntax/notation.hpp"
#include "analysis/language/syntax/tree.hpp"

namespace tipls {

/// The outermost form of an expression, which decides where it needs parentheses.
struct Form {
    ExprKind kind = ExprKind::name;
    Operator op = Operator::none;
    Precedence precedence = Precedence::postfix;
    bool ends_in_field = false;  ///< As `r.f` and `2 * r.f` do.

    static Form of(const Expr& expr, Language language);
    static Form of(Operator binary) { return {ExprKind::binary, binary, precedence_of(binary)}; }
};

/// A place for an operand. The default is one that takes any expression.
struct Slot {
    ExprKind parent = ExprKind::parenthesis;
    Operator op = Operator::none;
    bool is_first = true;
    bool precedes_product = false;  ///< A `*` or `/` follows.

    static Slot of(Operator binary, bool is_first);
    static Slot of(const Expr& parent, const Expr& operand);
};

/// Whether any tool that reads the notation would otherwise group it differently, or refuse it.
bool needs_parentheses(Form form, Slot slot, const Notation& notation);

/// Whether an operand that the user wrote without parentheses has to get them once the text around
/// it changes, so that every tool that reads the notation groups it as the tree does.
bool is_loosely_held(const Expr& operand, const Expr& parent, const Notation& notation);

/// The text of an expression that is to be written somewhere.
struct Phrase {
    /// A name or a literal needs no more than its text.
    Phrase(std::string written, Form outermost = {}) : text(std::move(written)), form(outermost) {}

    /// With the parentheses that it needs there.
    std::string in(Slot slot, const Notation& notation) const;
    /// Whether its last word is a variable `not` that would pass for the operator if a sign
    /// followed.
    bool ends_in_not(const Notation& notation) const;

    std::string text;
    Form form;
};

/// Without its outer parentheses, and in the user's own spelling unless that holds a comment or a
/// line end. Where the tools would group it differently, it gains parentheses.
Phrase phrase_of(const Expr& expr, const Notation& notation);
Phrase phrase_of(const Phrase& left, Operator op, const Phrase& right, const Notation& notation);

/// The expression together with all parentheses around it.
const Expr& with_parentheses(const Statement& leaf, const Expr& expr);

}  // namespace tipls
