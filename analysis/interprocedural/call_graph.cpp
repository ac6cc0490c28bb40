#include "analysis/interprocedural/call_graph.hpp"

#include "analysis/solver/strong_components.hpp"

namespace tipls {

CallGraph::CallGraph(const PointsTo& points_to)
    : points_to_(points_to),
      is_recursive_(points_to.steps().functions().size()),
      is_unguarded_(is_recursive_.size()) {
    find_recursion();
    find_unguarded();
    find_escaped_values();
}

std::vector<FunctionIndex> CallGraph::callees_of(ConstraintId call) const {
    const LinkedConstraints& steps = points_to_.steps();
    std::vector<FunctionIndex> callees;
    points_to_[steps[call].a].ids().for_each([&](ConstraintId target) {
        if (steps[target].kind == Constraint::Kind::function)
            callees.push_back(steps.owner_of(target));
    });
    return callees;
}

std::vector<FunctionIndex> CallGraph::escaped_values(std::uint32_t parameters) const {
    const LinkedConstraints& steps = points_to_.steps();
    std::vector<FunctionIndex> functions = escaped_values_.elements();
    std::erase_if(functions, [&](FunctionIndex function) {
        return steps[steps.first_of(function)].number != parameters;
    });
    return functions;
}

void CallGraph::for_each_call_in(FunctionIndex function, auto&& visit) const {
    const LinkedConstraints& steps = points_to_.steps();
    for (ConstraintId step = steps.first_of(function); step < steps.end_of(function); ++step) {
        check_cancelled();
        if (steps[step].kind == Constraint::Kind::call) visit(step);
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

void CallGraph::find_unguarded() {
    for (std::vector<FunctionIndex> pending = points_to_.steps().starts(); !pending.empty();) {
        const FunctionIndex function = pending.back();
        pending.pop_back();
        if (is_unguarded_[function]) continue;
        is_unguarded_[function] = true;
        for_each_call_in(function, [&](ConstraintId call) {
            if (!points_to_.steps()[call].is_unguarded) return;
            const std::vector<FunctionIndex> callees = callees_of(call);
            if (callees.size() == 1) pending.push_back(callees[0]);
        });
    }
}

void CallGraph::find_escaped_values() {
    const LinkedConstraints& steps = points_to_.steps();
    // Each mention of a function is a step, which at most one call has as its callee.
    std::vector<bool> is_called(steps.size());
    for (ConstraintId id = steps.size(); id-- > 0;) {
        check_cancelled();
        const Constraint& step = steps[id];
        if (step.kind == Constraint::Kind::call) is_called[step.a] = true;
        if (step.kind == Constraint::Kind::address &&
            steps[step.a].kind == Constraint::Kind::function && !is_called[id] &&
            points_to_.has_escaped(step.a)) {
            escaped_values_.insert(steps.owner_of(step.a));
        }
    }
}

}  // namespace tipls
