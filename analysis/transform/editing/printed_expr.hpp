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
    bool ends_in_field = false;  ///< True for `r.f` and `2 * r.f`.

    static Form of(const Expr& expr, Language language);
    static Form of(Operator binary) { return {ExprKind::binary, binary, precedence_of(binary)}; }
};

/// The position of an operand within its parent. The default takes any expression.
struct Slot {
    ExprKind parent = ExprKind::parenthesis;
    Operator op = Operator::none;
    bool is_first = true;
    bool precedes_product = false;  ///< A `*` or `/` follows.

    static Slot of(Operator binary, bool is_first);
    static Slot of(const Expr& parent, const Expr& operand);
};

/// Whether a tool that reads the notation would misgroup or refuse the form in this slot, if it
/// had no parentheses.
bool needs_parentheses(Form form, Slot slot, const Notation& notation);

/// Whether an operand that the user wrote without parentheses has to get them once the text around
/// it changes, so that every tool that reads the notation groups it as the tree does.
bool needs_added_parentheses(const Expr& operand, const Expr& parent, const Notation& notation);

/// The text of an expression that is to be written somewhere.
struct PrintedExpr {
    /// A name or a literal needs no more than its text.
    PrintedExpr(std::string written, Form outermost = {})
        : text(std::move(written)), form(outermost) {}

    /// The text, with the parentheses that it needs in the slot.
    std::string in(Slot slot, const Notation& notation) const;
    /// Whether the text ends in a variable `not`, which would pass for the operator before a sign.
    bool ends_in_not(const Notation& notation) const;

    std::string text;
    Form form;
};

/// Drops the outer parentheses, and keeps the user's own spelling unless that holds a comment or a
/// line end. Adds parentheses where the tools would group differently.
PrintedExpr print_expr(const Expr& expr, const Notation& notation);
PrintedExpr print_binary(const PrintedExpr& left, Operator op, const PrintedExpr& right,
                         const Notation& notation);

/// The expression together with all parentheses around it.
const Expr& with_parentheses(const Statement& leaf, const Expr& expr);

}  // namespace tipls
