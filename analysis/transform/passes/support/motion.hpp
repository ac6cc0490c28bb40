/// When code may be moved, dropped or evaluated twice.

#pragma once

#include "analysis/dataflow/framework/facts.hpp"
#include "analysis/transform/editing/hoist.hpp"

namespace tipls {

/// Whether nobody could tell if it did not run.
bool can_be_dropped(const Effects& effects);
/// Whether all that it does is to give one variable a value.
bool only_assigns(const Flow& flow, const Statement& statement);
/// Whether a second evaluation straight after the first gives the same, at a fixed cost.
bool can_be_repeated(const Expr& expr);

/// Whether the variable has been written on every path to the node, or is an input of a fragment.
bool has_value_before(Facts& facts, VariableId variable, NodeId node);
bool operands_have_values_before(Facts& facts, const Expr& expr, NodeId node,
                                 const VariableSet& excepted = {});

/// Whether a term that is evaluated after `code`, which begins at `node`, may come before it:
/// no run then traps sooner, reads an unwritten variable sooner, or computes more.
bool can_overtake(Facts& facts, const Expr& term, const Effects& code, NodeId node);

/// The Aarhus tool stops at such a read, so it must not get ahead of an output.
bool may_read_unwritten_sooner(Facts& facts, const Hoist& hoist);

/// The statement before which new code runs just before this leaf. There is none for the parts of
/// a loop's head that run in every round.
const Statement* anchor_of(const Statement& leaf);
/// The statement before this one in the same list, or null.
const Statement* previous_in_list(const Statement& statement);

/// Whether the leaf assigns a value that nothing needs, so that improving it would be in vain.
bool is_dead_code(Facts& facts, const Statement& leaf);

}  // namespace tipls
