#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "analysis/dataflow/framework/facts.hpp"
#include "analysis/interprocedural/points_to_memory_model.hpp"

namespace tipls {

/// What WholeProgram keeps for one function, until that function changes.
struct FunctionState {
    explicit FunctionState(const Function& of) : function(of), lowering(of) {}

    /// If this is false, points-to sets cannot improve on the Flow that assumes the worst.
    bool uses_memory_or_calls() const {
        return !lowering.constraints->has_error &&
               (!lowering.sites.empty() || !function.scope().address_taken().empty());
    }

    const Function& function;
    Lowering lowering;
    FunctionIndex index = no_id;
    LocalView view;
    bool has_current_view = false;
    CallResults call_results;
    /// The function's own result, for each of the CallResults that the solver has tried.
    std::vector<std::pair<CallResults, Constant>> known_results;
    std::uint64_t revision = 0;

    PointsToMemoryModel model{function.scope(), lowering, view, call_results};
    std::unique_ptr<Flow> flow;
    std::unique_ptr<Facts> facts;
};

}  // namespace tipls
