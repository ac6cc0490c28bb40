#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "analysis/language/syntax/tree.hpp"

namespace tipls {

/// The nodes at which something has changed, oldest first. Each reader keeps a position in the
/// log, and catches up when its own results are asked for. So an edit need not know its readers.
class ChangeLog {
public:
    using Position = std::uint64_t;

    void add(NodeId node) { nodes_.push_back(node); }
    /// Makes all readers start afresh.
    void clear() {
        start_ = end() + 1;
        nodes_ = std::vector<NodeId>();
    }
    /// Forgets old entries, but not the last `count`.
    void trim(std::size_t count) {
        if (nodes_.size() <= 2 * count) return;
        start_ += nodes_.size() - count;
        nodes_.erase(nodes_.begin(), nodes_.end() - static_cast<std::ptrdiff_t>(count));
    }

    Position end() const { return start_ + nodes_.size(); }

    /// Visits the nodes that were added since `seen`, and moves `seen` to the end. Returns false if
    /// the log does not reach back so far. Then anything may have changed.
    bool replay(Position& seen, auto&& visit) const {
        if (seen < start_) {
            seen = end();
            return false;
        }
        for (; seen < end(); ++seen) visit(nodes_[seen - start_]);
        return true;
    }

private:
    Position start_ = 0;
    std::vector<NodeId> nodes_;
};

}  // namespace tipls
