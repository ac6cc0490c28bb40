#include "analysis/solver/queries.hpp"

#include <algorithm>

#include "analysis/base/cancellation.hpp"
#include "analysis/base/growth.hpp"

namespace tipls {

/// While this object lives, all reads are those of one result.
class QueryGraph::Reading {
public:
    Reading(QueryGraph& graph, Id reader)
        : graph_(graph), outer_(std::exchange(graph.reader_, reader)) {}
    ~Reading() { graph_.reader_ = outer_; }
    Reading(const Reading&) = delete;
    Reading& operator=(const Reading&) = delete;

private:
    QueryGraph& graph_;
    Id outer_;
};

QueryGraph::Id QueryGraph::Table::node_of(Key key) {
    if (key >= nodes_.size()) grow<Id>(nodes_, key + 1, no_id);
    if (nodes_[key] == no_id) {
        nodes_[key] = graph_.nodes_.size();
        graph_.nodes_.push_back({.table = this, .key = key, .slot = slots_++, .is_dirty = true});
    }
    return nodes_[key];
}

void QueryGraph::Inputs::note_read(Key key) {
    if (graph_.reader_ == no_id) return;
    if (key >= nodes_.size()) grow<Id>(nodes_, key + 1, no_id);
    if (nodes_[key] == no_id) {
        nodes_[key] = graph_.nodes_.size();
        graph_.nodes_.emplace_back();
    }
    graph_.note_read(nodes_[key]);
}

void QueryGraph::Inputs::note_change(Key key) {
    if (key < nodes_.size() && nodes_[key] != no_id) graph_.note_change(nodes_[key]);
}

void QueryGraph::note_read(Id id) {
    if (reader_ != no_id) nodes_[reader_].reads.push_back(id);
}

void QueryGraph::note_change(Id input) {
    nodes_[input].changed_at = ++revision_;
    for (std::vector<Id> pending{input}; !pending.empty();) {
        const Id id = pending.back();
        pending.pop_back();
        for (const Id reader : nodes_[id].readers) {
            if (!std::exchange(nodes_[reader].is_dirty, true)) pending.push_back(reader);
        }
    }
}

/// Tarjan's algorithm, over the dirty results of the root's kind that the root depends on. It has
/// its own stack, since a chain of calls can be longer than the machine's stack is deep.
void QueryGraph::refresh(Id root) {
    struct Visit {
        Id id;
        std::uint32_t lowest;  ///< The lowest position on the stack that it leads to.
        std::size_t next_read = 0;
    };
    std::vector<Visit> path;
    std::vector<Id> stack;
    const auto enter = [&](Id id) {
        find_dependencies(id);
        nodes_[id].position = stack.size();
        stack.push_back(id);
        path.push_back({id, nodes_[id].position});
    };
    const auto pop_down_to = [&](std::size_t size) {
        for (; stack.size() > size; stack.pop_back()) nodes_[stack.back()].position = no_id;
    };

    try {
        for (enter(root); !path.empty();) {
            Visit& visit = path.back();
            const Node& node = nodes_[visit.id];
            if (visit.next_read < node.reads.size()) {
                const Id id = node.reads[visit.next_read++];
                if (!nodes_[id].is_dirty) continue;
                visit.lowest = std::min(visit.lowest, nodes_[id].position);
                if (nodes_[id].position == no_id) enter(id);
                continue;
            }
            const std::uint32_t lowest = visit.lowest;
            path.pop_back();
            if (lowest < node.position) {
                path.back().lowest = std::min(path.back().lowest, lowest);
            } else {
                settle(std::span(stack).subspan(lowest));
                pop_down_to(lowest);
            }
        }
    } catch (...) {
        pop_down_to(0);
        throw;
    }
}

/// Refreshes what a result has read of other kinds. If any of that has changed, its dependencies
/// may be others too. The order matters: a later read may have lost its meaning by then.
void QueryGraph::find_dependencies(Id id) {
    check_cancelled();
    Node& node = nodes_[id];
    const auto has_changed = [&](Id read) {
        if (nodes_[read].table == node.table) return false;
        if (nodes_[read].is_dirty) refresh(read);
        return nodes_[read].changed_at > node.verified_at;
    };
    if (node.verified_at != 0 && std::ranges::none_of(node.reads, has_changed)) return;
    node.verified_at = 0;
    node.reads.clear();
    const Reading reading(*this, id);
    for (const Key key : node.table->dependencies_of(node.key)) note_read(node.table->node_of(key));
    register_reads(id, 0);
}

/// Makes a strongly connected component clean. All else that it reads is clean already.
void QueryGraph::settle(std::span<const Id> component) {
    bool is_outdated = false;
    for (const Id id : component) {
        Node& node = nodes_[id];
        node.is_on_cycle = component.size() > 1;
        is_outdated |= node.verified_at == 0;
        for (const Id read : node.reads) {
            node.is_on_cycle |= read == id;
            is_outdated |= nodes_[read].changed_at > node.verified_at;
        }
    }
    if (is_outdated) solve(component);
    for (const Id id : component) {
        nodes_[id].verified_at = revision_;
        nodes_[id].is_dirty = false;
    }
}

void QueryGraph::solve(std::span<const Id> component) {
    Table& table = *nodes_[component.front()].table;
    const std::uint32_t first = nodes_[component.front()].position;
    for (const Id id : component) {
        nodes_[id].verified_at = 0;
        table.reset_trial(nodes_[id].position);
    }

    // The deepest come first, since the others depend on them.
    std::vector<Id> worklist(component.rbegin(), component.rend());
    std::vector<bool> is_waiting(component.size(), true);
    for (std::size_t next = 0; next < worklist.size(); ++next) {
        check_cancelled();
        const Node& node = nodes_[worklist[next]];
        const Reading reading(*this, worklist[next]);
        is_waiting[node.position - first] = false;
        ++evaluations_;
        const std::size_t known_reads = node.reads.size();
        const bool has_grown = table.evaluate_trial(node.key, node.position);
        register_reads(worklist[next], known_reads);
        if (!has_grown || !node.is_on_cycle) continue;
        for (const Id reader : node.readers) {
            const std::uint32_t position = nodes_[reader].position;
            if (nodes_[reader].table != &table || position == no_id || position < first) continue;
            if (!is_waiting[position - first]) worklist.push_back(reader);
            is_waiting[position - first] = true;
        }
    }
    for (const Id id : component) {
        Node& node = nodes_[id];
        if (table.accept_trial(node.slot, node.position)) node.changed_at = revision_;
        node.reads.shrink_to_fit();
    }
}

/// Takes in the reads after the first `known` ones, unless they are repeats.
void QueryGraph::register_reads(Id reader, std::size_t known) {
    CompactVector<Id>& reads = nodes_[reader].reads;
    is_read_.resize(nodes_.size());
    std::size_t kept = 0;
    for (const Id read : reads) {
        if (std::exchange(is_read_[read], true)) continue;
        if (kept >= known) nodes_[read].readers.insert(reader);
        reads[kept++] = read;
    }
    reads.resize(kept);
    for (const Id read : reads) is_read_[read] = false;
}

}  // namespace tipls
