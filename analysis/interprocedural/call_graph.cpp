#include "analysis/interprocedural/call_graph.hpp"

#include "analysis/solver/strong_components.hpp"

namespace tipls {

CallGraph::CallGraph(const PointsTo& points_to)
    : points_to_(points_to),
      is_recursive_(points_to.constraints().functions().size()),
      is_unconditional_(is_recursive_.size()) {
    find_recursion();
    find_unconditional();
    find_escaped_values();
}

std::vector<FunctionIndex> CallGraph::callees_of(ConstraintId call) const {
    const LinkedConstraints& constraints = points_to_.constraints();
    std::vector<FunctionIndex> callees;
    points_to_[constraints[call].a].ids().for_each([&](ConstraintId target) {
        if (constraints[target].kind == Constraint::Kind::function)
            callees.push_back(constraints.owner_of(target));
    });
    return callees;
}

std::vector<FunctionIndex> CallGraph::escaped_values(std::uint32_t parameters) const {
    const LinkedConstraints& constraints = points_to_.constraints();
    std::vector<FunctionIndex> functions = escaped_values_.elements();
    std::erase_if(functions, [&](FunctionIndex function) {
        return constraints[constraints.first_of(function)].number != parameters;
    });
    return functions;
}

void CallGraph::for_each_call_in(FunctionIndex function, auto&& visit) const {
    const LinkedConstraints& constraints = points_to_.constraints();
    for (ConstraintId constraint = constraints.first_of(function);
         constraint < constraints.end_of(function); ++constraint) {
        check_cancelled();
        if (constraints[constraint].kind == Constraint::Kind::call) visit(constraint);
    }
}

void CallGraph::find_recursion() {
    Digraph calls(is_recursive_.size());
    for (FunctionIndex caller = 0; caller < calls.size(); ++caller) {
        for_each_call_in(caller, [&](ConstraintId call) {
            for (const FunctionIndex callee : callees_of(call)) {
                calls[caller].push_back(callee);
                if (callee == caller) is_recursive_[caller] = true;
            }
        });
    }
    for (const std::vector<FunctionIndex>& group : strong_components(calls)) {
        if (group.size() == 1) continue;
        for (const FunctionIndex member : group) is_recursive_[member] = true;
    }
}

void CallGraph::find_unconditional() {
    for (std::vector<FunctionIndex> pending = points_to_.constraints().starts();
         !pending.empty();) {
        const FunctionIndex function = pending.back();
        pending.pop_back();
        if (is_unconditional_[function]) continue;
        is_unconditional_[function] = true;
        for_each_call_in(function, [&](ConstraintId call) {
            if (!points_to_.constraints()[call].is_unconditional) return;
            const std::vector<FunctionIndex> callees = callees_of(call);
            if (callees.size() == 1) pending.push_back(callees[0]);
        });
    }
}

void CallGraph::find_escaped_values() {
    const LinkedConstraints& constraints = points_to_.constraints();
    // Each mention of a function is a constraint, which at most one call has as its callee.
    std::vector<bool> is_called(constraints.size());
    for (ConstraintId id = constraints.size(); id-- > 0;) {
        check_cancelled();
        const Constraint& constraint = constraints[id];
        if (constraint.kind == Constraint::Kind::call) is_called[constraint.a] = true;
        if (constraint.kind == Constraint::Kind::address &&
            constraints[constraint.a].kind == Constraint::Kind::function && !is_called[id] &&
            points_to_.has_escaped(constraint.a)) {
            escaped_values_.insert(constraints.owner_of(constraint.a));
        }
    }
}

}  // namespace tipls
