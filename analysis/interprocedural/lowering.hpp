#pragma once

#include <tsl/robin_map.h>

#include <memory>
#include <vector>

#include "analysis/interprocedural/constraints.hpp"
#include "analysis/language/cfg/function.hpp"
#include "analysis/language/syntax/expr_ref.hpp"

namespace tipls {

/// Constraint generation: the constraints of one function, and where in its tree they come from.
/// Valid until the function changes.
struct Lowering {
    /// A load, store, length or call, which is what a MemoryModel is asked about.
    struct Site {
        ExprRef expr_ref;
        ConstraintId constraint;
        /// For a store to a field: the cells that hold the record. Where records are values, the
        /// store changes these too.
        ConstraintId holders = no_id;
    };

    explicit Lowering(const Function& function);

    std::shared_ptr<const FunctionConstraints> constraints;
    std::vector<Site> sites;
    tsl::robin_map<const Expr*, std::uint32_t> site_of;
    /// The sites where for-each loops load elements, by the loop's array. That expression may be in
    /// `site_of` too.
    tsl::robin_map<const Expr*, std::uint32_t> site_of_loop;
    /// The `alloc` or literal that makes each object.
    tsl::robin_map<ConstraintId, ExprRef> allocation_sites;
    std::vector<ConstraintId> variables;  ///< By VariableId, or no_id if it holds only integers.
};

}  // namespace tipls
