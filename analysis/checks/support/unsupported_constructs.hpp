#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/language/syntax/syntax_tree.hpp"

namespace tipls {

/// Something in a statement that tipls reads and the target does not.
struct UnsupportedConstruct {
    Range place;
    std::string subject;  ///< "the operator `<`"
    /// The expression that a fix would replace. Null if the construct is the statement itself.
    const Expr* expr = nullptr;
    /// Empty if the construct just needs a larger dialect.
    std::optional<Construct> construct;
};

/// Searches the statement itself, and not its children. It must have no syntax error.
std::vector<UnsupportedConstruct> unsupported_constructs_in(const Statement& statement,
                                                            const SyntaxTree& tree);

}  // namespace tipls
