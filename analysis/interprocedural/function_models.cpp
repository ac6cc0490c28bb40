#include "analysis/interprocedural/function_models.hpp"

#include <utility>

namespace tipls {

FunctionModels::FunctionModels(const LoweredProgram& program, const PointsTo& points_to,
                               Reachability& reachability, Summaries& summaries,
                               ReturnConstants& constants, QueryGraph& queries,
                               std::uint64_t& last_revision)
    : program_(program),
      points_to_(points_to),
      reachability_(reachability),
      summaries_(summaries),
      constants_(constants),
      last_revision_(last_revision),
      revisions_(queries, [this](ConstraintId function) { return update(function); }) {}

Facts& FunctionModels::facts_of(ConstraintId function) {
    revision_of(function);
    Model& model = models_.at(function);
    if (model.facts && model.flow->catch_up()) return *model.facts;
    drop_facts_of(function);
    model.flow = std::make_unique<Flow>(program_.function_of(function), model.answers);
    model.facts = std::make_unique<Facts>(*model.flow);
    return *model.facts;
}

bool FunctionModels::has_facts_of(ConstraintId function) const {
    const auto model = models_.find(function);
    return model != models_.end() && model->second.facts;
}

void FunctionModels::drop_facts_of(ConstraintId function) {
    const auto model = models_.find(function);
    if (model == models_.end()) return;
    model->second.facts.reset();
    model->second.flow.reset();
}

std::uint64_t FunctionModels::update(ConstraintId function) {
    Model& model =
        models_
            .try_emplace(function, program_.function_of(function), program_.lowering_of(function))
            .first->second;
    LocalView view =
        LocalView::of(function, model.view, program_, points_to_, reachability_, summaries_);
    CallResults call_results = constants_.of_calls_in(function);
    if (model.revision == 0 || !view.agrees_with(model.view) ||
        !call_results.agrees_with(model.call_results)) {
        drop_facts_of(function);
        model.revision = ++last_revision_;
    }
    model.view = std::move(view);
    model.call_results = std::move(call_results);
    return model.revision;
}

}  // namespace tipls
