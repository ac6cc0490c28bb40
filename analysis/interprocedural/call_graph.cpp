#include "analysis/interprocedural/call_graph.hpp"

#include <algorithm>

namespace tipls {

std::vector<Call> CallGraph::calls_in(ConstraintId function) {
    std::vector<Call> calls;
    for (const Origin& origin : program_.lowering_of(function).origins()) {
        check_cancelled();
        const Constraint& site = points_to_.constraints()[origin.constraint];
        if (site.kind != Constraint::Kind::call) continue;
        Call& call = calls.emplace_back(Call{origin.expr_ref, {}, points_to_[site.a].is_top()});
        for (const ConstraintId callee : call.may_enter_others
                                             ? escaped_values(site.number)
                                             : points_to_.callees_of(origin.constraint)) {
            call.callees.push_back(&program_.function_of(callee));
        }
        std::ranges::sort(call.callees, {},
                          [](const Function* callee) { return callee->statement().span.begin(); });
    }
    std::ranges::sort(calls, {}, [](const Call& call) { return call.expr_ref.range(); });
    return calls;
}

/// The functions of this arity that a call with an unknown callee may enter: those that are used as
/// values and have escaped.
std::vector<ConstraintId> CallGraph::escaped_values(std::uint32_t parameters) {
    const ConstraintTable& constraints = points_to_.constraints();
    if (!used_as_values_) {
        ConstraintSet values;
        for (ConstraintId id = 0; id < constraints.size(); ++id) {
            check_cancelled();
            if (constraints[id].kind == Constraint::Kind::named_function)
                values |= points_to_[id].ids();
        }
        used_as_values_ = values;
    }
    std::vector<ConstraintId> functions = used_as_values_->elements();
    std::erase_if(functions, [&](ConstraintId function) {
        return constraints[function].number != parameters || !points_to_.has_escaped(function);
    });
    return functions;
}

}  // namespace tipls
