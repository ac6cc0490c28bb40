#pragma once

#include <map>
#include <string>
#include <vector>

#include "analysis/transform/editing/patch.hpp"

namespace tipls {

/// All that is to happen around one statement, in the order in which it will stand in the text.
struct Plan {
    std::string before_guard;
    std::string guard;  ///< The test of an `if` around the next four members.
    std::vector<std::string> before;
    bool is_removed = false;
    std::vector<std::string> inside;  ///< The new statements of an empty block.
    std::vector<std::string> after;
    // `tail` and `otherwise` follow a body's closing brace, which it gets if it has none.
    std::string tail;                    ///< The `while (…);` of a rotated loop.
    std::vector<std::string> otherwise;  ///< The statements of a new `else`.

    bool adds_statements() const { return !before.empty() || !after.empty() || !guard.empty(); }
    bool has_text_after_body() const { return !tail.empty() || !otherwise.empty(); }
};

using Plans = std::map<const Statement*, Plan>;

/// Whether another statement can be put beside this one without braces.
bool stands_in_list(const Statement& statement);
bool is_in_head_of_for(const Statement& statement);

void write_plans(const Plans& plans, const SyntaxTree& tree, Patch& patch);

}  // namespace tipls
