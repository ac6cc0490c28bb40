#pragma once

#include <memory>
#include <unordered_map>

#include "analysis/dataflow/lattices/constant.hpp"
#include "analysis/interprocedural/by_site.hpp"
#include "analysis/interprocedural/summaries.hpp"

namespace tipls {

/// The constant that each call of a function returns.
using CallResults = BySite<Constant>;

/// The constant that each function returns, whatever its arguments. It is solved on demand. A
/// right-hand side is a constant propagation through one function. The bottom means "does not
/// return", and starting from there is what lets a recursive function come out constant.
class ReturnConstants {
public:
    ReturnConstants(const LoweredProgram& program, const PointsTo& points_to,
                    Reachability& reachability, Summaries& summaries, QueryGraph& queries);
    ~ReturnConstants();

    Constant of_function(ConstraintId function) { return results_(function); }
    CallResults of_calls_in(ConstraintId function);
    /// Frees what is kept for a function that is gone.
    void forget(ConstraintId function);

private:
    class Propagation;

    BySite<VariableSet> variables_written_in(ConstraintId function);
    Constant evaluate(ConstraintId function);

    const LoweredProgram& program_;
    const PointsTo& points_to_;
    Reachability& reachability_;
    Summaries& summaries_;
    /// All that a constant propagation needs to know of memory.
    QueryGraph::Results<BySite<VariableSet>> writes_;
    QueryGraph::Results<Constant> results_;
    /// For each function, one for each of the last few CallResults that the solver has tried.
    std::unordered_map<ConstraintId, std::vector<std::unique_ptr<Propagation>>> propagations_;
};

}  // namespace tipls
