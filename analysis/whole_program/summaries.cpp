#include "analysis/whole_program/summaries.hpp"

#include <algorithm>

namespace tipls {
namespace {

Summary summary_of_anything() {
    return {Cells::top(), Cells::top(), {.acts = true, .may_trap = true, .may_not_end = true}};
}

Summary within_cells(const Summary& summary, const Cells& cells) {
    return {meet(summary.reads, cells), meet(summary.writes, cells), summary.risks};
}

bool touches_nothing(const Summary& summary) {
    return summary.reads.empty() && summary.writes.empty();
}

}  // namespace

Summaries::Summaries(const PointsTo& points_to)
    : points_to_(points_to),
      steps_(points_to.steps()),
      call_graph_(points_to),
      reach_(points_to),
      reach_of_parameters_(steps_.functions().size()),
      is_ever_read_(steps_.size()) {
    for (StepId id = 0; id < steps_.size(); ++id) {
        give_way();
        const Step& step = steps_[id];
        if (step.kind == Step::Kind::call) calls_.push_back(id);
        if (step.kind == Step::Kind::variable) is_ever_read_[id] = true;
        if (step.kind == Step::Kind::load) {
            points_to[step.a].ids().for_each([&](StepId cell) { is_ever_read_[cell] = true; });
        }
    }
}

/// A call adds its part to its function as a side effect. So a function with a thousand calls is
/// not evaluated again whenever one of them changes.
Summary Summaries::evaluate(std::uint32_t unknown, auto& get) {
    if (unknown < steps_.functions().size()) return evaluate_function(unknown);

    const StepId call = calls_[unknown - steps_.functions().size()];
    Summary summary{.risks = {.may_trap = points_to_.may_trap(call)}};
    if (points_to_.calls_unknown(call)) summary = summary_of_anything();
    for (const FunctionIndex callee : call_graph_.callees_of(call)) {
        summary = join(summary, get(callee));
    }
    if (!touches_nothing(summary)) {
        summary = within_cells(summary,
                               reach_.from(LinkedSteps::argument_of(call, 0), steps_[call].number));
    }
    const FunctionIndex caller = steps_.owner_of(call);
    solver_.contribute(caller, within_cells(summary, reach_of_parameters(caller)));
    return summary;
}

Summary Summaries::of_function(FunctionIndex function) {
    return solver_.solve(function);
}

Summary Summaries::of_call(StepId call) {
    return solver_.solve(unknown_of(call));
}

Cells Summaries::outliving(FunctionIndex function) {
    const StepId head = steps_.first_of(function);
    return join(reach_of_parameters(function), reach_.from(LinkedSteps::result_of(head), 1));
}

Summary Summaries::evaluate_function(FunctionIndex function) {
    const FunctionSteps& own = *steps_.functions()[function];
    const Cells& older = reach_of_parameters(function);
    if (own.has_error) return within_cells(summary_of_anything(), older);

    const StepId head = steps_.first_of(function);
    Summary summary{.risks = own.own_risks};
    summary.risks.may_not_end |= call_graph_.is_recursive(function);
    for (StepId id = head; id < steps_.end_of(function); ++id) {
        give_way();
        const Step& step = steps_[id];
        if (step.kind == Step::Kind::load || step.kind == Step::Kind::store) {
            Cells& cells = step.kind == Step::Kind::load ? summary.reads : summary.writes;
            cells = join(cells, meet(cells_at(step.a), older));
        }
        if (step.kind == Step::Kind::call) solver_.schedule(unknown_of(id));
        summary.risks.may_trap = summary.risks.may_trap || points_to_.may_trap(id);
    }
    return summary;
}

const Cells& Summaries::reach_of_parameters(FunctionIndex function) {
    std::optional<Cells>& cells = reach_of_parameters_[function];
    const StepId head = steps_.first_of(function);
    if (!cells) cells = reach_.from(LinkedSteps::parameter_of(head, 0), steps_[head].number);
    return *cells;
}

std::uint32_t Summaries::unknown_of(StepId call) const {
    return steps_.functions().size() + (std::ranges::lower_bound(calls_, call) - calls_.begin());
}

}  // namespace tipls
