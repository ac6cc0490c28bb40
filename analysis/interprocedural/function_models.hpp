#pragma once

#include <memory>
#include <unordered_map>

#include "analysis/dataflow/framework/facts.hpp"
#include "analysis/interprocedural/points_to_memory_model.hpp"

namespace tipls {

/// The PointsToMemoryModel of each function, and the Facts under it. The Facts follow the edits to
/// their function for as long as the model gives its old answers for the statements that stayed.
class FunctionModels {
public:
    /// The revisions are taken from `last_revision`, which must outlive this object.
    FunctionModels(const LoweredProgram& program, const PointsTo& points_to,
                   Reachability& reachability, Summaries& summaries, ReturnConstants& constants,
                   QueryGraph& queries, std::uint64_t& last_revision);

    // These two need a function that uses_memory_or_calls().
    /// A number above 0, which changes whenever an answer of the model does.
    std::uint64_t revision_of(ConstraintId function) { return revisions_(function); }
    Facts& facts_of(ConstraintId function);

    bool has_facts_of(ConstraintId function) const;
    void drop_facts_of(ConstraintId function);
    /// Frees what is kept for a function that is gone.
    void forget(ConstraintId function) { models_.erase(function); }

private:
    struct Model {
        Model(const Function& function, const Lowering& lowering)
            : answers(function.scope(), lowering, view, call_results) {}

        LocalView view;
        CallResults call_results;
        PointsToMemoryModel answers;
        std::uint64_t revision = 0;
        std::unique_ptr<Flow> flow;
        std::unique_ptr<Facts> facts;
    };

    std::uint64_t update(ConstraintId function);

    const LoweredProgram& program_;
    const PointsTo& points_to_;
    Reachability& reachability_;
    Summaries& summaries_;
    ReturnConstants& constants_;
    std::uint64_t& last_revision_;
    QueryGraph::Results<std::uint64_t> revisions_;
    std::unordered_map<ConstraintId, Model> models_;
};

}  // namespace tipls
