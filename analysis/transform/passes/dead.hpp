/// The parts of the pass `dead` that checks, fix-all and other passes use too.

#pragma once

#include <functional>
#include <vector>

#include "analysis/dataflow/analyses/liveness.hpp"
#include "analysis/dataflow/framework/facts.hpp"
#include "analysis/language/syntax/expr_ref.hpp"
#include "analysis/transform/editing/rewriter.hpp"

namespace tipls {

enum class Deadness : std::uint8_t {
    alive,  ///< Also for a node that is not an assignment.
    dead,
    dead_but_may_trap,
    dead_but_has_effect,  ///< Such as `x = input`.
};

Deadness deadness_of(const Node& node, const VariableSet& truly_live_after);
/// Whether the pass will remove the leaf, so that other passes would improve it in vain.
bool is_dead_code(Facts& facts, const Statement& leaf);

/// What becomes of the value of a dead assignment. The statements are in source order.
struct ReachedUses {
    std::vector<const Statement*> overwrites;
    std::vector<const Statement*> readers;  ///< These are dead too.
    bool reaches_exit = false;
    bool is_complete = true;  ///< False if the search ran out of steps.
};

/// With `live`, the search ends where no reader can follow, so only the readers are complete.
ReachedUses reached_uses_of(const Node& dead, std::size_t max_steps,
                            Solution<Liveness>* live = nullptr);

/// Removes the readers too, since they would otherwise read a variable that nothing has written.
void remove_dead_assignment(Rewriter& rewriter, const Node& dead);

/// Removes all dead assignments that cannot trap, except those that `must_keep` selects and the
/// assignments whose values these read.
void remove_dead_assignments(Rewriter& rewriter, const Flow& flow,
                             const std::function<bool(const Statement&)>& must_keep);

/// The stores that overwrite this one before any read, as in `*p = 1; *p = 2;`. In source order.
/// Empty unless every path soon reaches one, and this store's only other effect is a possible trap.
/// Liveness cannot tell, since a cell may stand for many locations and is never killed.
std::vector<const Statement*> stores_overwriting(const Node& store);

/// The variables that are declared once and never mentioned. Parameters do not count.
std::vector<ExprRef> unused_variables_of(const Function& function);

/// Whether the function is a fragment with no I/O, no store to `M`, and no variable live at its
/// exit. All of it is dead, which is hardly what its author meant.
bool is_fragment_without_result(const Flow& flow);

}  // namespace tipls
