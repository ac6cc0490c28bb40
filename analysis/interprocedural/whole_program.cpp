#include "analysis/interprocedural/whole_program.hpp"

#include <algorithm>
#include <utility>

#include "analysis/interprocedural/return_constants.hpp"

namespace tipls {

WholeProgram::WholeProgram(const Program& program) : program_(program) {}
WholeProgram::~WholeProgram() = default;

void WholeProgram::invalidate(const Program::Changed& changed) {
    const auto forget = [&](FunctionId id) {
        types_.forget(id);
        if (auto state = states_.extract(id)) outdated_.push_back(std::move(state.mapped()));
        is_current_ = false;
    };
    for (const FunctionId id : changed.removed) {
        forget(id);
        worst_case_facts_.erase(id);
    }
    for (const Function* function : changed.functions) forget(function->id());
}

Facts& WholeProgram::facts_of(const Function& function) {
    FunctionState& state = state_of(function);
    if (!state.uses_memory_or_calls() || !is_well_typed_)
        return worst_case_facts_.try_emplace(function.id(), function.flow()).first->second;
    if (state.facts) return *state.facts;
    state.flow = std::make_unique<Flow>(function, state.model);
    state.facts = std::make_unique<Facts>(*state.flow);
    return *state.facts;
}

bool WholeProgram::has_facts_of(const Function& function) const {
    const auto state = states_.find(function.id());
    return worst_case_facts_.contains(function.id()) ||
           (state != states_.end() && state->second && state->second->facts);
}

void WholeProgram::drop_facts_of(const Function& function) {
    worst_case_facts_.erase(function.id());
    const auto state = states_.find(function.id());
    if (state == states_.end() || !state->second) return;
    state->second->facts.reset();
    state->second->flow.reset();
}

std::uint64_t WholeProgram::revision_of(const Function& function) {
    return state_of(function).revision;
}

std::vector<Call> WholeProgram::calls_in(const Function& function) {
    const FunctionState& state = state_of(function);
    const LinkedConstraints& constraints = points_to_->constraints();
    std::vector<Call> calls;
    for (const Lowering::Site& site : state.lowering.sites) {
        const ConstraintId constraint = constraints.first_of(state.index) + site.constraint;
        if (constraints[constraint].kind != Constraint::Kind::call) continue;
        Call& call = calls.emplace_back(
            Call{site.expr_ref, {}, (*points_to_)[constraints[constraint].a].is_top()});
        check_cancelled();
        const CallGraph& graph = summaries_->call_graph();
        for (const FunctionIndex callee : call.may_enter_others
                                              ? graph.escaped_values(constraints[constraint].number)
                                              : graph.callees_of(constraint)) {
            call.callees.push_back(&in_order_[callee]->function);
        }
    }
    std::ranges::sort(calls, {}, [](const Call& call) { return call.expr_ref.range(); });
    return calls;
}

bool WholeProgram::is_recursive(const Function& function) {
    const FunctionIndex index = index_of(function);
    return summaries_->call_graph().is_recursive(index);
}

Summary WholeProgram::summary_of(const Function& function) {
    const FunctionIndex index = index_of(function);
    return summaries_->of_function(index);
}

std::optional<std::int64_t> WholeProgram::constant_result_of(const Function& function) {
    if (function.is_fragment()) return {};
    const FunctionIndex index = index_of(function);
    return results_->of_function(index).known();
}

const PointsTo& WholeProgram::points_to() {
    update();
    return *points_to_;
}

const Lowering& WholeProgram::lowering_of(const Function& function) {
    return state_of(function).lowering;
}

FunctionIndex WholeProgram::index_of(const Function& function) {
    return state_of(function).index;
}

const Function& WholeProgram::function_at(FunctionIndex index) {
    update();
    return in_order_[index]->function;
}

void WholeProgram::update() {
    if (is_current_) return;
    for (; !outdated_.empty(); outdated_.pop_back()) check_cancelled();
    lower_changed_functions();
    solve_pointers();
    update_views();
    update_call_results();
    update_well_typedness();
    is_current_ = true;
}

void WholeProgram::lower_changed_functions() {
    in_order_.clear();
    for (const Function* function : program_.functions_and_fragment()) {
        check_cancelled();
        std::unique_ptr<FunctionState>& state = states_[function->id()];
        if (!state) {
            state = std::make_unique<FunctionState>(*function);
            state->revision = ++last_revision_;
        }
        state->index = in_order_.size();
        in_order_.push_back(state.get());
    }
}

void WholeProgram::solve_pointers() {
    const auto is_unchanged = [](const FunctionState* state, const auto& solved) {
        return state->lowering.constraints == solved || *state->lowering.constraints == *solved;
    };
    if (!points_to_ ||
        !std::ranges::equal(in_order_, points_to_->constraints().functions(), is_unchanged)) {
        LinkedConstraints::Functions functions;
        for (FunctionState* state : in_order_) {
            functions.push_back(state->lowering.constraints);
            state->has_current_view = false;
        }
        summaries_.reset();
        if (points_to_) outdated_points_to_ = std::move(points_to_);
        if (outdated_points_to_) outdated_points_to_->dismantle();
        outdated_points_to_.reset();
        points_to_ = std::make_unique<PointsTo>(std::move(functions));
    }
    // Equal constraints are shared, so that the next comparison is one of pointers.
    for (FunctionState* state : in_order_) {
        state->lowering.constraints = points_to_->constraints().functions()[state->index];
    }
    points_to_->solve();
    if (!summaries_) summaries_ = std::make_unique<Summaries>(*points_to_);
}

void WholeProgram::update_views() {
    for (FunctionState* state : in_order_) {
        if (state->has_current_view || !state->uses_memory_or_calls()) continue;
        LocalView view = LocalView::of(state->function, state->index, state->lowering, *summaries_);
        state->has_current_view = true;
        if (view == state->view) continue;
        state->view = std::move(view);
        state->known_results.clear();
        outdate_facts(*state);
    }
}

void WholeProgram::update_call_results() {
    results_ = std::make_unique<ReturnConstants>(in_order_, *summaries_);
    for (FunctionState* state : in_order_) {
        if (!state->uses_memory_or_calls()) continue;
        CallResults results = results_->of_calls_in(*state);
        if (results == state->call_results) continue;
        state->call_results = std::move(results);
        outdate_facts(*state);
    }
}

/// Points-to sets leave out what an ill-typed access was meant to touch, and that may belong to any
/// function. So one type error makes all functions assume the worst.
void WholeProgram::update_well_typedness() {
    const bool is_well_typed = std::ranges::all_of(in_order_, [&](const FunctionState* state) {
        return std::ranges::all_of(types_.errors_in(state->function), &TypeError::is_over_limit);
    });
    if (std::exchange(is_well_typed_, is_well_typed) == is_well_typed) return;
    for (FunctionState* state : in_order_) {
        if (state->uses_memory_or_calls()) outdate_facts(*state);
    }
}

FunctionState& WholeProgram::state_of(const Function& function) {
    update();
    return *states_.at(function.id());
}

void WholeProgram::outdate_facts(FunctionState& state) {
    state.facts.reset();
    state.flow.reset();
    state.revision = ++last_revision_;
}

}  // namespace tipls
