#include "analysis/transform/editing/remove_dead.hpp"

#include <tsl/robin_set.h>

#include <limits>

#include "analysis/dataflow/analyses/true_liveness.hpp"
#include "analysis/transform/editing/overwritten_store.hpp"

namespace tipls {
namespace {

struct LivenessWithKeptNodes : TrueLiveness {
    NodeSet kept;

    Domain transfer(const Node& node, Domain live) const {
        live = TrueLiveness::transfer(node, std::move(live));
        if (kept.contains(node.id())) live |= node.reads();
        return live;
    }
};

}  // namespace

Deadness deadness_of(const Node& node, const VariableSet& truly_live_after) {
    const Effects& effects = node.effects();
    const bool is_assignment = node.leaf() != nullptr && target_of(*node.leaf()) != nullptr;
    if (!is_assignment || effects.is_branch || effects.is_opaque) return Deadness::alive;

    const bool has_effect = effects.has_io || effects.may_diverge ||
                            effects.writes.contains(heap) ||
                            truly_live_after.intersects(effects.writes);
    if (!has_effect) return effects.may_trap ? Deadness::dead_but_may_trap : Deadness::dead;
    const bool result_is_unused =
        effects.overwrites != no_id && !truly_live_after.contains(effects.overwrites);
    return result_is_unused ? Deadness::dead_but_has_effect : Deadness::alive;
}

Fate fate_of(const Node& dead, std::size_t max_steps, Solution<Liveness>* live) {
    const Flow& flow = dead.flow();
    Fate fate{.searched = dead.leaf()->range()};
    StatementIndex::Statements overwrites;
    StatementIndex::Statements readers;
    dead.writes().for_each([&](VariableId cell) {
        // Breadth first, so that a search that is cut short has seen what is nearest.
        std::vector<NodeId> queue{dead.id()};
        tsl::robin_set<NodeId> seen;
        for (std::size_t step = 0; step < queue.size(); ++step) {
            fate.is_complete = fate.is_complete && step < max_steps;
            if (step == max_steps) return;
            for (const NodeId id : flow.graph().successors(queue[step])) {
                fate.reaches_exit |= id == exit_node;
                if (id == exit_node || !seen.insert(id).second) continue;
                const Node next = flow.node(id);
                fate.searched = hull(fate.searched, next.leaf()->range());
                if (next.reads().contains(cell)) readers.insert(next.leaf());
                if (next.effects().overwrites == cell) {
                    overwrites.insert(next.leaf());
                } else if (live == nullptr || live->after(id).contains(cell)) {
                    queue.push_back(id);
                }
            }
        }
    });
    fate.overwrites = in_source_order(overwrites);
    fate.readers = in_source_order(readers);
    return fate;
}

void remove_dead_assignment(Rewriter& rewriter, const Node& dead) {
    Solution live(dead.flow(), Liveness{});
    tsl::robin_set<NodeId> removed{dead.id()};
    for (std::vector<NodeId> pending{dead.id()}; !pending.empty();) {
        check_cancelled();
        const Node node = dead.flow().node(pending.back());
        pending.pop_back();
        rewriter.remove(*node.leaf());
        for (const Statement* reader :
             fate_of(node, std::numeric_limits<std::size_t>::max(), &live).readers) {
            if (removed.insert(reader->node).second) pending.push_back(reader->node);
        }
    }
}

void remove_dead_assignments(Rewriter& rewriter, const Flow& flow,
                             const std::function<bool(const Statement&)>& must_keep) {
    const std::vector<const Statement*>& leaves = flow.function().leaves();
    NodeSet kept;
    for (const Statement* leaf : leaves) {
        if (must_keep(*leaf)) kept.insert(leaf->node);
    }
    Solution live(flow, LivenessWithKeptNodes{{}, kept});
    live.solve_all();
    for (const Statement* leaf : leaves) {
        const Node node = flow.node(leaf->node);
        const bool is_dead = deadness_of(node, live.after(leaf->node)) == Deadness::dead ||
                             (!node.effects().may_trap && !stores_overwriting(node).empty());
        if (is_dead && !kept.contains(leaf->node)) rewriter.remove(*leaf);
    }
}

}  // namespace tipls
