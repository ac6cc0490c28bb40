#include "analysis/language/cfg/cycles.hpp"

#include <algorithm>

namespace tipls {

Cycles::Cycles(const Function& function) : function_(function) {
    std::vector<Run> runs;
    for (const Statement* jump : function.statement_index().jumps()) {
        const Statement* label = function.statement_index().target_of_jump(*jump);
        if (label != nullptr && label->span.begin() < jump->span.begin()) {
            runs.push_back({&outermost(*label), &outermost(*jump)});
        }
    }
    std::ranges::sort(runs, {}, [](const Run& run) { return run.first->span.begin(); });
    for (const Run& run : runs) {
        Run* previous = jumped_back_over_.empty() ? nullptr : &jumped_back_over_.back();
        if (previous == nullptr || previous->last->span.begin() < run.first->span.begin()) {
            jumped_back_over_.push_back(run);
        } else if (previous->last->span.begin() < run.last->span.begin()) {
            previous->last = run.last;
        }
    }
}

std::vector<NodeId> Cycles::around(NodeId node) const {
    const Statement* leaf = function_.graph().leaf(node);
    if (leaf == nullptr) return {node};

    Run run{leaf, leaf};
    for (const Statement* outer = leaf; outer != nullptr; outer = outer->parent) {
        if (is_loop(*outer)) run = {outer, outer};
    }
    const Offset position = outermost(*leaf).span.begin();
    const auto jumped = std::ranges::partition_point(
        jumped_back_over_, [&](const Run& other) { return other.last->span.begin() < position; });
    if (jumped != jumped_back_over_.end() && jumped->first->span.begin() <= position) run = *jumped;

    std::vector<NodeId> nodes;
    for (const Statement* item = run.first; item != run.last->next; item = item->next) {
        if (item->kind == StatementKind::function) continue;
        for_each_statement(*item, [&](const Statement& statement) {
            if (statement.is_leaf()) nodes.push_back(statement.node);
        });
    }
    return nodes;
}

const Statement& Cycles::outermost(const Statement& statement) const {
    const Statement* outer = &statement;
    while (outer->parent != &function_.body()) outer = outer->parent;
    return *outer;
}

}  // namespace tipls
