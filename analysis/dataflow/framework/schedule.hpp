#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "analysis/dataflow/framework/flow_order.hpp"
#include "analysis/solver/histories.hpp"

namespace tipls {

/// The knots that are dirty, each from some round on, in an order in which a knot comes after all
/// that it reads: in the analysis's direction, and within a large cycle round by round.
class Schedule {
public:
    struct Task {
        std::uint64_t cycle;  ///< The position at which the cycle around the knot begins.
        Round round;
        std::uint64_t position;
        NodeId first;  ///< The knot's first node.

        auto operator<=>(const Task&) const = default;
    };

    /// At first all knots are dirty.
    explicit Schedule(const FlowOrder& order) : order_(order) { restart(); }
    void restart();
    /// Call this after edits, before all else.
    void reorder();

    /// Makes the knot around the node dirty.
    void add(NodeId node, Round round);
    bool is_empty() const { return tasks_.empty(); }
    /// The next task, if the value at `wanted` may depend on it.
    std::optional<Task> next_for(NodeId wanted);
    /// Takes that task off the schedule.
    void finish(const Task& task);

private:
    /// A knot that was never solved is not in `tasks_`, but is added when its turn comes.
    static constexpr Round unsolved = never - 1;

    void pop();

    FlowOrder order_;
    std::vector<Task> tasks_;  ///< A heap. A task is void unless its round is the one in `due_`.
    std::vector<Round> due_;   ///< By the first node of each knot.
};

}  // namespace tipls
