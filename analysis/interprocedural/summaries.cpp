#include "analysis/interprocedural/summaries.hpp"

#include <algorithm>

namespace tipls {
namespace {

Summary summary_of_anything() {
    return {Cells::top(), Cells::top(), {.has_io = true, .may_trap = true, .may_diverge = true}};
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
    for (ConstraintId id = 0; id < steps_.size(); ++id) {
        check_cancelled();
        const Constraint& step = steps_[id];
        if (step.kind == Constraint::Kind::call) calls_.push_back(id);
        if (step.kind == Constraint::Kind::variable) is_ever_read_[id] = true;
        if (step.kind == Constraint::Kind::load) {
            points_to[step.a].ids().for_each(
                [&](ConstraintId cell) { is_ever_read_[cell] = true; });
        }
    }
}

/// A call adds its part to its function as a side effect. So a function with a thousand calls is
/// not evaluated again whenever one of them changes.
Summary Summaries::evaluate(std::uint32_t unknown, auto& get) {
    if (unknown < steps_.functions().size()) return evaluate_function(unknown);

    const ConstraintId call = calls_[unknown - steps_.functions().size()];
    Summary summary{.risks = {.may_trap = points_to_.may_trap(call)}};
    if (points_to_.calls_unknown(call)) summary = summary_of_anything();
    for (const FunctionIndex callee : call_graph_.callees_of(call)) {
        summary = join(summary, get(callee));
    }
    if (!touches_nothing(summary)) {
        summary = within_cells(
            summary, reach_.from(LinkedConstraints::argument_of(call, 0), steps_[call].number));
    }
    const FunctionIndex caller = steps_.owner_of(call);
    solver_.update(caller, within_cells(summary, reach_of_parameters(caller)));
    return summary;
}

Summary Summaries::of_function(FunctionIndex function) {
    return solver_.value_of(function);
}

Summary Summaries::of_call(ConstraintId call) {
    return solver_.value_of(unknown_of(call));
}

Cells Summaries::outliving(FunctionIndex function) {
    const ConstraintId head = steps_.first_of(function);
    return join(reach_of_parameters(function), reach_.from(LinkedConstraints::result_of(head), 1));
}

Summary Summaries::evaluate_function(FunctionIndex function) {
    const FunctionConstraints& own = *steps_.functions()[function];
    const Cells& older = reach_of_parameters(function);
    if (own.has_error) return within_cells(summary_of_anything(), older);

    const ConstraintId head = steps_.first_of(function);
    Summary summary{.risks = own.own_risks};
    summary.risks.may_diverge |= call_graph_.is_recursive(function);
    for (ConstraintId id = head; id < steps_.end_of(function); ++id) {
        check_cancelled();
        const Constraint& step = steps_[id];
        if (step.kind == Constraint::Kind::load || step.kind == Constraint::Kind::store) {
            Cells& cells = step.kind == Constraint::Kind::load ? summary.reads : summary.writes;
            cells = join(cells, meet(cells_at(step.a), older));
        }
        if (step.kind == Constraint::Kind::call) solver_.schedule(unknown_of(id));
        summary.risks.may_trap = summary.risks.may_trap || points_to_.may_trap(id);
    }
    return summary;
}

const Cells& Summaries::reach_of_parameters(FunctionIndex function) {
    std::optional<Cells>& cells = reach_of_parameters_[function];
    const ConstraintId head = steps_.first_of(function);
    if (!cells) cells = reach_.from(LinkedConstraints::parameter_of(head, 0), steps_[head].number);
    return *cells;
}

std::uint32_t Summaries::unknown_of(ConstraintId call) const {
    return steps_.functions().size() + (std::ranges::lower_bound(calls_, call) - calls_.begin());
}

}  // namespace tipls
