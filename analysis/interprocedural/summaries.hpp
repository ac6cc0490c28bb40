#pragma once

#include "analysis/interprocedural/lowered_program.hpp"
#include "analysis/interprocedural/reachability.hpp"

namespace tipls {

/// What a call may do. The cells are those that existed before it began.
struct Summary {
    CellSet reads;
    CellSet writes;
    Risks risks;

    bool operator==(const Summary&) const = default;
    friend Summary join(const Summary& a, const Summary& b) {
        return {join(a.reads, b.reads), join(a.writes, b.writes), join(a.risks, b.risks)};
    }
};

/// A Summary for each function and for each call, solved when first asked for:
///
///     summary(f)    ⊒ (own(f) ⊔ ⊔ { summary(call) | the call is in f }) within reach(parameters)
///     summary(call) ⊒ ⊔ { summary(g) | the call may enter g } within reach(arguments)
///
/// Blind spot: every `while` loop and every recursion counts as one that may diverge.
class Summaries {
public:
    Summaries(const LoweredProgram& program, const PointsTo& points_to, Reachability& reachability,
              QueryGraph& queries);

    Summary of_function(ConstraintId function) { return of_function_(function); }
    Summary of_call(ConstraintId call);
    /// Whether a chain of known calls leads from the function back to it.
    bool is_recursive(ConstraintId function) { return of_function_.is_on_cycle(function); }

private:
    Summary evaluate_own(ConstraintId function);
    Summary evaluate(ConstraintId function);

    const LoweredProgram& program_;
    const PointsTo& points_to_;
    Reachability& reachability_;
    QueryGraph::Results<Summary> own_;
    QueryGraph::Results<Summary> of_function_;
};

}  // namespace tipls
