#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/language/syntax/syntax_tree.hpp"

namespace tipls {

/// Something in a statement that tipls reads and the target does not.
struct Refusal {
    Range place;
    std::string subject;  ///< "the operator `<`"
    /// The expression that an equivalent would replace. Null if it is the statement.
    const Expr* expr = nullptr;
    /// Nothing if it is just a matter of the dialect.
    std::optional<Construct> construct;
};

/// Those in the statement itself, its children aside. It must have no syntax error.
std::vector<Refusal> refusals_in(const Statement& statement, const SyntaxTree& tree);

}  // namespace tipls
