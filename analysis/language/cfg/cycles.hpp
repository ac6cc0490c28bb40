#pragma once

#include <cstdint>
#include <vector>

#include "analysis/language/cfg/graph.hpp"

namespace tipls {

/// Up to this many nodes, a loop or a function is cheap enough to be looked at whole after an edit.
/// Tests lower it, so that small programs take the paths of large ones.
inline std::uint32_t small_size = 500;

/// The nodes from `first` to `last`, in source order.
struct Stretch {
    NodeId first = no_id;
    NodeId last = no_id;

    bool operator==(const Stretch&) const = default;
};

/// Where the cycles of a graph lie. Every cycle has an edge that leads back in the text.
///
/// A short edge of that kind ties the nodes that it passes into a *knot*. So an ordinary loop is
/// one knot, with the loops inside it, and a node outside loops is a knot by itself. An edge that
/// leads back over more than `small_size` nodes ties none, and makes a *large cycle* of many knots.
class Cycles {
public:
    explicit Cycles(const Graph& graph) : graph_(graph) {}

    Stretch knot_around(NodeId node) const { return knots_[node]; }
    /// The large cycle that holds the node, with all that overlap it. Otherwise the node's knot.
    Stretch around(NodeId node) const;
    bool has_large() const { return !large_.empty(); }

    /// Call this after an edit, with a stretch that begins and ends with old nodes. It must hold
    /// the new nodes, and all whose edges back have changed. Adds the nodes that are now in another
    /// knot to `changed`.
    void update(Stretch edited, std::vector<NodeId>& changed);

private:
    std::vector<NodeId> knots_near(Stretch edited) const;
    void find_large_cycles();

    const Graph& graph_;
    std::vector<Stretch> knots_;
    NodeSet far_jumpers_;         ///< The nodes at which a long edge back begins.
    std::vector<Stretch> large_;  ///< In source order, and disjoint.
};

}  // namespace tipls
