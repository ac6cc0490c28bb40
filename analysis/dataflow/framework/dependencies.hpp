#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "analysis/dataflow/framework/facts.hpp"

namespace tipls {

/// For a result that is kept at each node of a function, such as the findings of some checks:
/// records what each has read, and knows which are dirty.
///
/// A result is dirty if Function::changes() names its node or one that it has read, or if facts
/// that it has read have come out different there.
class Dependencies {
public:
    /// Calls `compute` for each dirty node, in source order, and first for those that are gone.
    /// After Cancelled, the next call carries on.
    void refresh(Facts& facts, const std::function<void(NodeId)>& compute);
    /// For a `compute` whose result at the node has come out different, where the results at later
    /// nodes may have read it.
    void outdate_later_readers(const Graph& graph, NodeId node);

private:
    /// A node whose result has read some of 64 nodes.
    struct Reader {
        NodeId node;
        std::uint64_t bits;
    };

    void catch_up(Facts& facts);
    void restart(const Graph& graph);
    void record(NodeId node);
    bool mark(NodeId node);
    void take_readers(NodeId node, const std::function<bool(NodeId reader)>& take);

    std::uint64_t generation_ = 0;
    ChangeLog::Position seen_ = 0;
    Reads reads_;
    std::vector<std::vector<Reader>> readers_;  ///< By Reads::Word::index.
    NodeSet reading_all_;
    std::vector<NodeId> dirty_;  ///< The last one is next.
    std::vector<bool> is_dirty_;
    bool is_first_pass_ = true;
};

}  // namespace tipls
