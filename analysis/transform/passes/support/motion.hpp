/// When code may be moved, dropped or evaluated twice.

#pragma once

#include "analysis/dataflow/framework/facts.hpp"

namespace tipls {

/// Whether nobody could tell if code with these effects did not run.
bool can_be_dropped(const Effects& effects);
/// Whether all that the statement does is to give one variable a value.
bool only_assigns(const Flow& flow, const Statement& statement);
/// Whether a second evaluation straight after the first gives the same value, at a fixed cost.
bool can_be_repeated(const Expr& expr);

/// Whether the variable has been written on every path to the node, or is an input of a fragment.
bool has_value_before(Facts& facts, VariableId variable, NodeId node);
bool operands_have_values_before(Facts& facts, const Expr& expr, NodeId node,
                                 const VariableSet& excepted = {});

/// Whether an expression that is evaluated after `code`, which begins at `node`, may come before
/// it: no run then traps sooner, reads an unwritten variable sooner, or computes more.
bool can_move_above(Facts& facts, const Expr& expression, const Effects& code, NodeId node);

/// The statement before which to insert code that must run just before this leaf.
/// Null for parts of a loop's head that run in every iteration.
const Statement* insertion_point_of(const Statement& leaf);
/// The statement before this one in the same list, or null.
const Statement* previous_in_list(const Statement& statement);

}  // namespace tipls
