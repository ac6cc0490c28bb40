#include "analysis/interprocedural/summaries.hpp"

#include <algorithm>

namespace tipls {
namespace {

Summary summary_of_anything() {
    return {
        CellSet::top(), CellSet::top(), {.has_io = true, .may_trap = true, .may_diverge = true}};
}

Summary within_cells(const Summary& summary, const CellSet& cells) {
    return {meet(summary.reads, cells), meet(summary.writes, cells), summary.risks};
}

bool touches_nothing(const Summary& summary) {
    return summary.reads.empty() && summary.writes.empty();
}

}  // namespace

Summaries::Summaries(const PointsTo& points_to)
    : points_to_(points_to),
      constraints_(points_to.constraints()),
      call_graph_(points_to),
      reachability_(points_to),
      reach_of_parameters_(constraints_.functions().size()),
      is_ever_read_(constraints_.size()) {
    for (ConstraintId id = 0; id < constraints_.size(); ++id) {
        check_cancelled();
        const Constraint& constraint = constraints_[id];
        if (constraint.kind == Constraint::Kind::call) calls_.push_back(id);
        if (constraint.kind == Constraint::Kind::variable) is_ever_read_[id] = true;
        if (constraint.kind == Constraint::Kind::load) {
            points_to[constraint.a].ids().for_each(
                [&](ConstraintId cell) { is_ever_read_[cell] = true; });
        }
    }
}

/// A call adds its part to its function as a side effect. So a function with a thousand calls is
/// not evaluated again whenever one of them changes.
Summary Summaries::evaluate(std::uint32_t unknown, auto& get) {
    if (unknown < constraints_.functions().size()) return evaluate_function(unknown);

    const ConstraintId call = calls_[unknown - constraints_.functions().size()];
    Summary summary{.risks = {.may_trap = points_to_.may_trap(call)}};
    if (points_to_.calls_unknown(call)) summary = summary_of_anything();
    for (const FunctionIndex callee : call_graph_.callees_of(call)) {
        summary = join(summary, get(callee));
    }
    if (!touches_nothing(summary)) {
        summary = within_cells(summary, reachability_.from(LinkedConstraints::argument_of(call, 0),
                                                           constraints_[call].number));
    }
    const FunctionIndex caller = constraints_.owner_of(call);
    solver_.update(caller, within_cells(summary, reach_of_parameters(caller)));
    return summary;
}

Summary Summaries::of_function(FunctionIndex function) {
    return solver_.value_of(function);
}

Summary Summaries::of_call(ConstraintId call) {
    return solver_.value_of(unknown_of(call));
}

CellSet Summaries::outliving(FunctionIndex function) {
    const ConstraintId head = constraints_.first_of(function);
    return join(reach_of_parameters(function),
                reachability_.from(LinkedConstraints::result_of(head), 1));
}

Summary Summaries::evaluate_function(FunctionIndex function) {
    const FunctionConstraints& own = *constraints_.functions()[function];
    const CellSet& older = reach_of_parameters(function);
    if (own.has_error) return within_cells(summary_of_anything(), older);

    const ConstraintId head = constraints_.first_of(function);
    Summary summary{.risks = own.local_risks};
    summary.risks.may_diverge |= call_graph_.is_recursive(function);
    for (ConstraintId id = head; id < constraints_.end_of(function); ++id) {
        check_cancelled();
        const Constraint& constraint = constraints_[id];
        if (constraint.kind == Constraint::Kind::load ||
            constraint.kind == Constraint::Kind::store) {
            CellSet& cells =
                constraint.kind == Constraint::Kind::load ? summary.reads : summary.writes;
            cells = join(cells, meet(cells_at(constraint.a), older));
        }
        if (constraint.kind == Constraint::Kind::call) solver_.schedule(unknown_of(id));
        summary.risks.may_trap = summary.risks.may_trap || points_to_.may_trap(id);
    }
    return summary;
}

const CellSet& Summaries::reach_of_parameters(FunctionIndex function) {
    std::optional<CellSet>& cells = reach_of_parameters_[function];
    const ConstraintId head = constraints_.first_of(function);
    if (!cells)
        cells =
            reachability_.from(LinkedConstraints::parameter_of(head, 0), constraints_[head].number);
    return *cells;
}

std::uint32_t Summaries::unknown_of(ConstraintId call) const {
    return constraints_.functions().size() +
           (std::ranges::lower_bound(calls_, call) - calls_.begin());
}

}  // namespace tipls
