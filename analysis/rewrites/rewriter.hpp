#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/rewrites/declarations.hpp"

namespace tipls {

/// Rewrites one function in terms of its statements and expressions, and takes care of the text:
/// comments, indentation, line ends, braces around a body that grows, `{}` for one that goes, and
/// the `;` between WHILE's statements. Nothing changes until the edits are applied.
class Rewriter {
public:
    explicit Rewriter(const Function& function);
    Rewriter(const Rewriter&) = delete;
    Rewriter& operator=(const Rewriter&) = delete;

    /// The user's own spelling, unless it holds a comment or a line end.
    std::string text_of(const Expr& expr) const;
    /// `x = e;`, or in WHILE `x := e`.
    std::string assignment(std::string_view target, std::string_view value) const;
    Declarations& declarations() { return declarations_; }

    /// The text must bind at least as tightly as the expression did.
    void replace(const Statement& leaf, const Expr& expr, std::string text);
    /// Also drops the parentheses around the expression.
    void replace_by_name(const Statement& leaf, const Expr& expr, std::string name);
    void remove(const Statement& statement);
    /// A jump to the statement's label arrives at the new one. Not for the parts of a head.
    void insert_before(const Statement& statement, std::string text);

    /// Call it once.
    Edits finish();

private:
    struct Plan {
        std::vector<std::string> before;
        bool is_removed = false;
    };

    bool is_while() const { return function_.tree().language() == Language::while_language; }
    bool vanishes(const Statement& statement) const;
    void add_var_line(std::string line);
    void write_removal(const Statement& statement);
    void write_removal_in_while(const Statement& statement);
    void write_in_list(const Statement& statement, const Plan& plan);
    void write_in_braces(const Statement& body, const Plan& plan);
    void write_plan(const Statement& statement, const Plan& plan, const std::string& gap);
    void indent_lines_of(const Statement& statement, const std::string& unit);

    const Function& function_;
    Layout layout_;
    Patch patch_{layout_};
    Declarations declarations_;
    std::map<const Statement*, Plan> plans_;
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
