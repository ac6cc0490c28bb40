#pragma once

#include <vector>

#include "analysis/language/cfg/function.hpp"

namespace tipls {

/// Finds the cycles of a function from its tree, without a search through its graph.
/// Every cycle lies within one outermost loop, or within the statements that `goto`s jump back
/// over. All other edges lead forwards in the text.
class Cycles {
public:
    /// The object is valid until the function changes.
    explicit Cycles(const Function& function);

    /// The node itself, the nodes of all cycles through it, and perhaps more, in source order.
    std::vector<NodeId> around(NodeId node) const;

private:
    /// A run of statements in the function's body, by their first and last.
    struct Run {
        const Statement* first;
        const Statement* last;
    };

    const Statement& outermost(const Statement& statement) const;

    const Function& function_;
    std::vector<Run> jumped_back_over_;  ///< In source order, and disjoint.
};

}  // namespace tipls
