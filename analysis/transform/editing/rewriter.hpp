#pragma once

#include <set>
#include <string>
#include <string_view>

#include "analysis/language/syntax/expr_ref.hpp"
#include "analysis/transform/editing/declarations.hpp"
#include "analysis/transform/editing/printed_expr.hpp"
#include "analysis/transform/editing/statement_writer.hpp"

namespace tipls {

/// Rewrites one function in terms of its statements and expressions, and takes care of the text:
/// comments, indentation, line ends, parentheses, braces around a body that grows, `{}` for one
/// that goes, and the `;` between WHILE's statements. Nothing changes until the edits are applied.
///
/// A new statement may have several lines, in the notation of a Surround.
class Rewriter {
public:
    explicit Rewriter(const Function& function);
    Rewriter(const Rewriter&) = delete;
    Rewriter& operator=(const Rewriter&) = delete;

    const Notation& notation() const { return notation_; }
    std::string text_of(const Expr& expr) const { return phrase_of(expr, notation_).text; }
    /// `x = e;`, or in WHILE `x := e`.
    std::string assignment(std::string_view target, std::string_view value) const;
    Declarations& declarations() { return declarations_; }

    /// Leaves just the parentheses around the phrase that it needs.
    void replace(const Statement& leaf, const Expr& expr, const Phrase& phrase);
    void replace(ExprRef spot, const Phrase& phrase) {
        replace(*spot.statement, *spot.expr, phrase);
    }

    void remove(const Statement& statement);
    /// Puts an assignment in place of a leaf, which may be part of the head of a `for`.
    void replace_by_assignment(const Statement& leaf, std::string_view target,
                               std::string_view value);
    /// Keeps only one body of a branch or loop, or the first part of a `for`.
    void replace_by_part(const Statement& statement, const Statement& part);
    /// A jump to the statement's label arrives at the new one. Not for the parts of a head.
    void insert_before(const Statement& statement, std::string text);
    void insert_after(const Statement& statement, std::string text);

    /// Into the body of a branch or loop, which may be empty or have no braces.
    void insert_at_start(const Statement& body, std::string text);
    void insert_at_end(const Statement& body, std::string text);
    /// For an `if` without one, and not in WHILE.
    void add_else(const Statement& branch, std::string text);
    /// Drops the `else` and its body. Not in WHILE.
    void remove_else(const Statement& branch);
    /// Gives the `if` another test, and makes the body of its `else` the only one. Not in WHILE.
    void keep_only_else(const Statement& branch, const Phrase& test);

    /// Puts an `if` around the statement and all that is inserted before and after it.
    /// Asking twice does it once, as does the next.
    void guard(const Statement& statement, std::string test);
    /// Turns a `while` or a three-part `for` into a guarded `do … while`.
    void rotate(const Statement& loop);

    /// Turns a three-part `for` into a `while`.
    void write_as_while(const Statement& loop);

    /// Call it once.
    Edits finish();

private:
    bool is_while() const { return notation_.language == Language::while_language; }
    std::string text_of_head_part(const Statement& part) const;
    void add_parentheses(const Statement& leaf, const Expr& expr);
    void add_var_line(std::string line);
    void move_out(const Statement& statement, Range kept, Range lines);

    const Function& function_;
    Notation notation_;
    Layout layout_;
    Patch patch_{layout_};
    Declarations declarations_;
    Plans plans_;
    std::set<const Expr*> replaced_;
    /// The leaves in which a part that some tool groups differently has been replaced.
    std::set<const Statement*> regrouped_;
};

/// The edits of one change to one function, for an Action.
template <class Change>
auto edits_by(const Function& function, Change change) {
    return [&function, change = std::move(change)] {
        Rewriter rewriter(function);
        change(rewriter);
        return rewriter.finish();
    };
}

}  // namespace tipls
