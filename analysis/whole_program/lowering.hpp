#pragma once

#include <tsl/robin_map.h>

#include <memory>
#include <vector>

#include "analysis/cfg/function.hpp"
#include "analysis/syntax/spot.hpp"
#include "analysis/whole_program/steps.hpp"

namespace tipls {

/// A function as steps, and where in its tree they come from. Valid until the function changes.
struct Lowering {
    /// A load, store, length or call, which is what a MemoryModel is asked about.
    struct Site {
        Spot spot;
        StepId step;
        /// For a store to a field: the cells that hold the record. Where records are values, the
        /// store changes these too.
        StepId holders = no_id;
    };

    explicit Lowering(const Function& function);

    std::shared_ptr<const FunctionSteps> steps;
    std::vector<Site> sites;
    tsl::robin_map<const Expr*, std::uint32_t> site_of;
    /// By the array of a for-each loop, which may be a site of its own.
    tsl::robin_map<const Expr*, std::uint32_t> site_of_loop;
    /// The `alloc` or literal that makes each object.
    tsl::robin_map<StepId, Spot> makers;
    std::vector<StepId> variables;  ///< By VariableId. no_id for one that only ever holds integers.
};

}  // namespace tipls
