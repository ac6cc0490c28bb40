#pragma once

#include <tsl/robin_map.h>

#include <memory>
#include <vector>

#include "analysis/interprocedural/constraints.hpp"
#include "analysis/language/cfg/function.hpp"
#include "analysis/language/syntax/expr_ref.hpp"

namespace tipls {

/// A function as steps, and where in its tree they come from. Valid until the function changes.
struct Lowering {
    /// A load, store, length or call, which is what a MemoryModel is asked about.
    struct Site {
        ExprRef spot;
        ConstraintId step;
        /// For a store to a field: the cells that hold the record. Where records are values, the
        /// store changes these too.
        ConstraintId holders = no_id;
    };

    explicit Lowering(const Function& function);

    std::shared_ptr<const FunctionConstraints> steps;
    std::vector<Site> sites;
    tsl::robin_map<const Expr*, std::uint32_t> site_of;
    /// By the array of a for-each loop, which may be a site of its own.
    tsl::robin_map<const Expr*, std::uint32_t> site_of_loop;
    /// The `alloc` or literal that makes each object.
    tsl::robin_map<ConstraintId, ExprRef> makers;
    std::vector<ConstraintId>
        variables;  ///< By VariableId. no_id for one that only ever holds integers.
};

}  // namespace tipls
