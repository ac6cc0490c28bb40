/// Where control goes, read off the tree. Nothing here is stored, so any one node's successors
/// can be worked out again after an edit without looking at the rest.

#pragma once

#include "analysis/language/cfg/graph.hpp"

namespace tipls {

/// The node that runs first when control reaches the statement. It lies beyond an empty block.
NodeId first_node(const Statement& statement);
/// The node that runs when the statement has finished.
NodeId node_after(const Statement& statement);
/// `label` is the statement that a `goto` names, if there is one.
Successors successors_of(const Statement& leaf, const Statement* label);

/// For an `if`, `while` or `for`, the leaf in its head that runs first. Otherwise null.
const Statement* head_of(const Statement& statement);

}  // namespace tipls
