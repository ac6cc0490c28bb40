#pragma once

#include <cstdint>
#include <vector>

namespace tipls {

/// A directed graph, as the successors of the vertices 0, 1, 2 and so on.
using Digraph = std::vector<std::vector<std::uint32_t>>;

/// The strongly connected components, in reverse topological order: a component comes after all
/// those that it can reach. The vertices of each are in ascending order.
std::vector<std::vector<std::uint32_t>> strong_components(const Digraph& graph);

}  // namespace tipls
