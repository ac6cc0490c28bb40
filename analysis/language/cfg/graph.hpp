#pragma once

#include <array>
#include <span>

#include "analysis/base/id_pool.hpp"
#include "analysis/base/id_set.hpp"
#include "analysis/language/syntax/tree.hpp"

namespace tipls {

using NodeSet = IdSet<NodeId>;

constexpr NodeId entry_node{0};
constexpr NodeId exit_node{1};

/// A test has two successors, the one for true first. Other nodes have one, and then no_id.
using Successors = std::array<NodeId, 2>;

struct Edge {
    NodeId from;
    bool when_true;  ///< Also true where `from` is no test.
};

/// The nodes and edges of a control-flow graph: an entry, an exit, and one node for each leaf.
class Graph {
public:
    Graph() {
        nodes_.add({});  // The entry.
        nodes_.add({});  // The exit.
    }

    /// Adds a node without edges, and sets the leaf's `node`.
    void add(const Statement& leaf) { leaf.node = nodes_.add({&leaf}); }
    /// No edge may lead to or from the node.
    void remove(NodeId node) { nodes_.release(node); }
    /// Returns true if the successors changed.
    bool set_successors(NodeId node, Successors successors);

    /// All node ids are below this number. Some ids below it may be unused.
    std::uint32_t limit() const { return nodes_.limit(); }
    std::size_t size() const { return nodes_.size(); }
    bool contains(NodeId node) const { return node <= exit_node || leaf(node) != nullptr; }
    /// Null for the entry and the exit.
    const Statement* leaf(NodeId node) const { return nodes_[node].leaf; }
    /// Orders nodes as the text does, with the entry first and the exit last.
    bool precedes(NodeId node, NodeId other) const;
    /// A sort key for precedes(). Nodes share a rank only where a syntax error left a part out.
    Offset rank(NodeId node) const;

    std::span<const NodeId> successors(NodeId node) const {
        const Successors& both = nodes_[node].successors;
        return {both.data(), std::size_t{both[0] != no_id} + std::size_t{both[1] != no_id}};
    }

    /// Visits the edges in source order, so that no result depends on the order of past edits.
    template <class Visit>
    void for_each_edge_into(NodeId node, Visit&& visit) const {
        for (EdgeId edge = nodes_[node].first_in; edge != no_id; edge = next_in(edge)) {
            visit(Edge{source_of(edge), edge % 2 == 0});
        }
    }

private:
    /// Twice the source's id, plus the index of the successor.
    using EdgeId = std::uint32_t;

    /// The edges into a node form a linked list, which costs no allocation.
    struct Vertex {
        const Statement* leaf = nullptr;
        Successors successors{no_id, no_id};
        EdgeId first_in = no_id;
        std::array<EdgeId, 2> next_in{no_id, no_id};
    };

    static NodeId source_of(EdgeId edge) { return NodeId{edge / 2}; }
    EdgeId next_in(EdgeId edge) const { return nodes_[source_of(edge)].next_in[edge % 2]; }
    EdgeId& next_in(EdgeId edge) { return nodes_[source_of(edge)].next_in[edge % 2]; }
    void link(EdgeId edge, NodeId target);
    void unlink(EdgeId edge, NodeId target);

    IdPool<NodeId, Vertex> nodes_;
};

}  // namespace tipls
