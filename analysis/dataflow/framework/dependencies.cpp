#include "analysis/dataflow/framework/dependencies.hpp"

#include <algorithm>
#include <utility>

#include "analysis/base/sorting.hpp"

namespace tipls {

void Dependencies::refresh(Facts& facts, const std::function<void(NodeId)>& compute) {
    const Graph& graph = facts.flow().graph();
    catch_up(facts);
    const Graph::Recording recording(graph, &reads_);
    while (!dirty_.empty()) {
        check_cancelled();
        const NodeId node = dirty_.back();
        reads_.begin(node);
        compute(node);
        record(node);
        is_dirty_[node] = false;
        dirty_.pop_back();
    }
    dirty_.shrink_to_fit();
    is_first_pass_ = false;
}

void Dependencies::outdate_later_readers(const Graph& graph, NodeId node) {
    const auto position = [&](NodeId each) { return graph.position(each); };
    take_readers(node, [&](NodeId reader) {
        if (!graph.contains(reader) || !graph.precedes(node, reader)) return false;
        if (is_dirty_[reader]) return true;
        is_dirty_[reader] = true;
        dirty_.insert(std::ranges::upper_bound(dirty_, position(reader), std::greater(), position),
                      reader);
        return true;
    });
}

void Dependencies::catch_up(Facts& facts) {
    const Graph& graph = facts.flow().graph();
    const ChangeLog& edits = facts.function().changes();
    if (const std::uint64_t generation = facts.generation(); generation != generation_) {
        generation_ = generation;
        seen_ = edits.end();
        return restart(graph);
    }
    if (seen_ == edits.end()) return;
    reads_.solve_sources();

    is_dirty_.resize(graph.limit());
    is_first_pass_ = false;
    const auto touch = [&](NodeId node) {
        mark(node);
        take_readers(node, [&](NodeId reader) { return mark(reader); });
    };
    const bool is_complete = edits.replay(seen_, touch);
    if (!reads_.replay_sources(touch) || !is_complete) return restart(graph);
    std::exchange(reading_all_, {}).for_each([&](NodeId reader) { mark(reader); });
    // Most of a long list is in order already, left over from a pass that was interrupted.
    sort_tail(dirty_, [&](NodeId a, NodeId b) { return graph.precedes(b, a); });
}

void Dependencies::restart(const Graph& graph) {
    reads_ = {};
    readers_.clear();
    reading_all_ = {};
    is_first_pass_ = true;
    is_dirty_.assign(graph.limit(), true);
    dirty_.clear();
    for (NodeId node = exit_node; node != no_id; node = graph.previous(node))
        dirty_.push_back(node);
    for (std::uint32_t number = 0; number < graph.limit(); ++number) {
        if (!graph.contains(NodeId{number})) dirty_.push_back(NodeId{number});
    }
}

/// Entries of earlier computations may stay. Each costs at most one needless computation.
void Dependencies::record(NodeId node) {
    reading_all_.set(node, reads_.has_whole_function());
    for (const auto [index, bits] : reads_.nodes()) {
        if (index >= readers_.size()) readers_.resize(index + 1);
        std::vector<Reader>& readers = readers_[index];
        const auto end = is_first_pass_ && !readers.empty() ? readers.rbegin() + 1 : readers.rend();
        const auto known = std::ranges::find(readers.rbegin(), end, node, &Reader::node);
        if (known != end) {
            known->bits |= bits;
        } else {
            readers.push_back({node, bits});
        }
    }
}

bool Dependencies::mark(NodeId node) {
    if (!is_dirty_[node]) dirty_.push_back(node);
    is_dirty_[node] = true;
    return true;
}

/// Forgets each reader of the node for which `take` returns true.
void Dependencies::take_readers(NodeId node, const std::function<bool(NodeId)>& take) {
    if (node / 64 >= readers_.size()) return;
    std::erase_if(readers_[node / 64], [&](const Reader& reader) {
        return (reader.bits >> node % 64 & 1) != 0 && take(reader.node);
    });
}

}  // namespace tipls
