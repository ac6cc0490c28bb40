#pragma once

#include <vector>

#include "analysis/interprocedural/function_objects.hpp"
#include "analysis/language/syntax/expr_ref.hpp"

namespace tipls {

/// Where in the tree a site or an allocated object comes from.
struct Origin {
    ExprRef expr_ref;
    ConstraintId constraint;
    /// Marks the site where a for-each loop loads elements. Its expression is the loop's array.
    bool is_loop = false;
};

/// What one leaf adds to the points-to analysis.
struct LeafConstraints {
    /// The variables among these are those whose values the leaf passes on.
    std::vector<ConstraintId> constraints;
    std::vector<Origin> origins;
    /// The variable that is assigned an integer. Most leaves come to no more than this.
    VariableId integer_target = no_id;
};

/// Constraint generation. The constraints are in the table, but not yet held.
LeafConstraints generate_constraints(const Function& function, const Statement& leaf,
                                     FunctionObjects& objects);

}  // namespace tipls
