#pragma once

#include <memory>
#include <vector>

#include "analysis/language/cfg/function.hpp"

namespace tipls {

/// Whether an expression is an integer, whatever its operands are.
bool is_integer_by_form(const Expr& expr);
/// Whether all that the typing rules ask of a leaf is that its variables are integers.
bool is_arithmetic(const Statement& leaf);

/// The leaves of a large function from which type inference can learn something, kept under edits.
///
/// Most leaves are arithmetic. The first of those that has a variable makes it an integer, or shows
/// that it is none. If it is one, the rules do nothing at all in the later ones. So leaving them
/// out changes no type, and no explanation of an error.
class TellingLeaves {
public:
    explicit TellingLeaves(const Function& function) : function_(function) {}

    /// In source order: each variable's first arithmetic leaf, and all leaves that are not
    /// arithmetic. May throw Cancelled.
    std::vector<const Statement*> list();
    /// A running total, which shows how much work edits cause.
    std::size_t leaves_visited() const { return leaves_visited_; }

private:
    void catch_up();
    void classify(NodeId node);
    const Statement* first_arithmetic_use(VariableId variable, const Statement& within,
                                          Range range);
    void set_bound(VariableId variable, const Statement& leaf);

    const Function& function_;
    ChangeLog::Position seen_ = 0;
    bool is_complete_ = false;
    NodeSet others_;  ///< The leaves that are not arithmetic.
    /// No arithmetic leaf that begins before its bound has the variable. Unlike a pointer to the
    /// first that does, a bound stays true when leaves are deleted.
    std::vector<std::unique_ptr<Marker>> bounds_;
    std::size_t leaves_visited_ = 0;
};

}  // namespace tipls
