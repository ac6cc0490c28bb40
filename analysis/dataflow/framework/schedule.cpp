#include "analysis/dataflow/framework/schedule.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace tipls {

void Schedule::restart() {
    tasks_.clear();
    due_.clear();
    grow(due_, order_.graph().limit(), unsolved);
    add(order_.start(), 0);
}

void Schedule::reorder() {
    grow(due_, order_.graph().limit(), unsolved);
    std::vector<Task> waiting;
    for (const Task& task : std::exchange(tasks_, {})) {
        if (due_[task.first] != task.round) continue;
        due_[task.first] = never;
        if (order_.graph().contains(task.first)) waiting.push_back(task);
    }
    for (const Task& task : waiting) add(task.first, task.round);
}

void Schedule::add(NodeId node, Round round) {
    const NodeId first = order_.knot_around(node).first;
    if (due_[first] == unsolved) round = 0;
    if (due_[first] <= round) return;
    due_[first] = round;
    tasks_.push_back(
        {order_.position(order_.cycle_around(first).first), round, order_.position(first), first});
    std::ranges::push_heap(tasks_, std::greater());
}

std::optional<Schedule::Task> Schedule::next_for(NodeId wanted) {
    while (!tasks_.empty() && due_[tasks_.front().first] != tasks_.front().round) pop();
    if (tasks_.empty() || tasks_.front().cycle > order_.position(wanted)) return std::nullopt;
    return tasks_.front();
}

void Schedule::finish(const Task& task) {
    pop();
    due_[task.first] = never;
    const NodeId following = order_.next(order_.knot_around(task.first).last);
    if (following != no_id && due_[following] == unsolved) add(following, 0);
}

void Schedule::pop() {
    std::ranges::pop_heap(tasks_, std::greater());
    tasks_.pop_back();
}

}  // namespace tipls
