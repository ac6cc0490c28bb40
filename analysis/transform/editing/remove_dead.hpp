/// Removes an assignment whose value nothing needs, and the dead assignments that read it.
///
///     x = a + 1;
///     y = x * 2;      →      output a;
///     output a;

#pragma once

#include <functional>
#include <vector>

#include "analysis/dataflow/analyses/liveness.hpp"
#include "analysis/dataflow/framework/facts.hpp"
#include "analysis/dataflow/framework/solution.hpp"
#include "analysis/transform/editing/rewriter.hpp"

namespace tipls {

enum class Deadness : std::uint8_t {
    alive,  ///< Or no assignment at all.
    dead,
    dead_but_may_trap,
    dead_but_has_effect,  ///< Such as `x = input`.
};

Deadness deadness_of(const Node& node, const VariableSet& truly_live_after);

/// What becomes of the value of a dead assignment. The statements are in source order.
struct Fate {
    std::vector<const Statement*> overwrites;
    std::vector<const Statement*> readers;  ///< These are dead too.
    bool reaches_exit = false;
    bool is_complete = true;  ///< False if the search ran out of steps.
    Range searched;
};

/// With `live`, the search ends where no reader can follow, so only the readers are complete.
Fate fate_of(const Node& dead, std::size_t max_steps, Solution<Liveness>* live = nullptr);

/// Its readers go with it, since they would otherwise read a variable that nothing has written.
void remove_dead_assignment(Rewriter& rewriter, const Node& dead);

/// Removes all that are dead and cannot trap, except those to keep and what these read.
void remove_dead_assignments(Rewriter& rewriter, const Flow& flow,
                             const std::function<bool(const Statement&)>& must_keep);

}  // namespace tipls
