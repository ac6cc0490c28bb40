/// Tarjan's algorithm. It keeps its own stack, since a path may be as long as the program.

#include "analysis/solver/strong_components.hpp"

#include <algorithm>
#include <limits>

#include "analysis/base/cancellation.hpp"

namespace tipls {

std::vector<std::vector<std::uint32_t>> strong_components(const Digraph& graph) {
    struct Visit {
        std::uint32_t vertex;
        std::size_t height;  ///< Of `open`, with this vertex on top.
        std::size_t next_edge = 0;
    };
    constexpr std::size_t unseen = 0;
    constexpr std::size_t grouped = std::numeric_limits<std::size_t>::max();

    std::vector<std::vector<std::uint32_t>> components;
    std::vector<std::uint32_t> open;
    // For each vertex, the least height in `open` that it is known to reach.
    std::vector<std::size_t> lowest(graph.size(), unseen);
    std::vector<Visit> path;
    const auto enter = [&](std::uint32_t vertex) {
        open.push_back(vertex);
        lowest[vertex] = open.size();
        path.push_back({vertex, open.size()});
    };

    for (std::uint32_t start = 0; start < graph.size(); ++start) {
        if (lowest[start] == unseen) enter(start);
        while (!path.empty()) {
            check_cancelled();
            const auto [vertex, height, edge] = path.back();
            if (edge == graph[vertex].size()) {
                path.pop_back();
                if (lowest[vertex] < height) continue;
                auto& component = components.emplace_back(open.begin() + height - 1, open.end());
                open.resize(height - 1);
                for (const std::uint32_t member : component) lowest[member] = grouped;
                std::ranges::sort(component);
            } else if (const std::uint32_t next = graph[vertex][edge]; lowest[next] == unseen) {
                enter(next);
            } else {
                lowest[vertex] = std::min(lowest[vertex], lowest[next]);
                ++path.back().next_edge;
            }
        }
    }
    return components;
}

}  // namespace tipls
