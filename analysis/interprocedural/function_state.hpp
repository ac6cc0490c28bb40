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

    /// Otherwise the Flow that assumes the worst is as good as any.
    bool gains_from_view() const {
        return !lowering.steps->has_error &&
               (!lowering.sites.empty() || !function.scope().address_taken().empty());
    }

    const Function& function;
    Lowering lowering;
    FunctionIndex index = no_id;
    View view;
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
