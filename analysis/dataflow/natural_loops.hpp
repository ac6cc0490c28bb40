#pragma once

#include <vector>

#include "analysis/dataflow/facts.hpp"

namespace tipls {

/// A back edge leads to a node that dominates its source. That node is the head of a loop, which
/// holds all that can reach such an edge without passing the head.
struct NaturalLoop {
    NodeId head;
    std::vector<NodeId> latches;  ///< The sources of the back edges, in source order.
    IdSet nodes;                  ///< With the head.
};

/// Ask for it as `facts.get<NaturalLoops>()`.
/// Blind spot: a cycle that `goto` enters at two places has no head, and so is no natural loop.
struct NaturalLoops {
    explicit NaturalLoops(Facts& facts);

    std::vector<NaturalLoop> loops;  ///< In the source order of their heads.
};

}  // namespace tipls
