#include "analysis/interprocedural/summaries.hpp"

namespace tipls {
namespace {

Summary summary_of_anything() {
    return {
        CellSet::top(), CellSet::top(), {.has_io = true, .may_trap = true, .may_diverge = true}};
}

Summary within(const Summary& summary, Reachability::Region& region) {
    return {region.filter(summary.reads), region.filter(summary.writes), summary.risks};
}

bool touches_nothing(const Summary& summary) {
    return summary.reads.empty() && summary.writes.empty();
}

}  // namespace

Summaries::Summaries(const LoweredProgram& program, const PointsTo& points_to,
                     Reachability& reachability, QueryGraph& queries)
    : program_(program),
      points_to_(points_to),
      reachability_(reachability),
      own_(queries, [this](ConstraintId function) { return evaluate_own(function); }),
      of_function_(
          queries, [this](ConstraintId function) { return evaluate(function); },
          [this](ConstraintId function) { return points_to_.functions_called_by(function); }) {}

Summary Summaries::of_call(ConstraintId call) {
    Summary summary{.risks = {.may_trap = points_to_.may_trap(call)}};
    if (points_to_.calls_unknown(call)) summary = summary_of_anything();
    for (const ConstraintId callee : points_to_.callees_of(call)) {
        summary = join(summary, of_function_(callee));
    }
    if (touches_nothing(summary)) return summary;
    Reachability::Region passed = reachability_.from_arguments(call);
    return within(summary, passed);
}

Summary Summaries::evaluate_own(ConstraintId function) {
    const Outline& outline = program_.outline_of(function);
    Reachability::Region older = reachability_.from_parameters(function);
    if (outline.has_error) return within(summary_of_anything(), older);

    Summary summary{.risks = outline.local_risks};
    for (const ConstraintId id : points_to_.live_constraints_of(function)) {
        check_cancelled();
        const Constraint& constraint = points_to_.constraints()[id];
        const bool is_read = constraint.kind == Constraint::Kind::read;
        if (is_read || constraint.kind == Constraint::Kind::store) {
            CellSet& cells = is_read ? summary.reads : summary.writes;
            cells = join(cells, older.filter(reachability_.cells_at(constraint.a)));
        }
        summary.risks.may_trap = summary.risks.may_trap || points_to_.may_trap(id);
    }
    return summary;
}

Summary Summaries::evaluate(ConstraintId function) {
    Summary summary = own_(function);
    if (program_.outline_of(function).has_error) return summary;
    summary.risks.may_diverge |= is_recursive(function);
    Reachability::Region older = reachability_.from_parameters(function);
    for (const ConstraintId call : points_to_.calls_in(function)) {
        check_cancelled();
        summary = join(summary, within(of_call(call), older));
    }
    return summary;
}

}  // namespace tipls
