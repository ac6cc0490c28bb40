#include "analysis/interprocedural/return_constants.hpp"

#include <utility>

#include "analysis/dataflow/framework/solution.hpp"
#include "analysis/language/semantics/use.hpp"

namespace tipls {
namespace {

struct ConstantsUpToDeadEnds : Constants {
    NodeSet dead_ends;  ///< The nodes that surely make a call that does not return.

    Domain transfer(const Node& node, Domain values) const {
        return dead_ends.contains(node.id()) ? Domain{}
                                             : Constants::transfer(node, std::move(values));
    }
};

NodeSet dead_ends_of(const Lowering& lowering, const CallResults& results) {
    NodeSet nodes;
    for (std::size_t site = 0; site < results.size(); ++site) {
        if (results[site] != Constant{}) continue;
        const Statement& leaf = *lowering.sites[site].expr_ref.statement;
        if (!may_skip_operands(leaf)) nodes.insert(leaf.node);
    }
    return nodes;
}

Constant returned_by(const Statement& last, const Flow& flow, const NodeSet& dead_ends) {
    if (dead_ends.contains(last.node)) return {};
    Solution constants(flow, ConstantsUpToDeadEnds{{}, dead_ends});
    return Constants::value_of(ast::Result(last).value(), flow.node(last.node),
                               constants.before(last.node));
}

Constant propagate_constants(const FunctionState& state, const CallResults& calls) {
    const Function& function = state.function;
    const Statement& last = *function.body().children.back();
    const bool surely_returns = calls.empty() &&
                                !state.lowering.constraints->local_risks.may_trap &&
                                !state.lowering.constraints->local_risks.may_diverge;
    if (surely_returns && ast::Result(last).value().kind == ExprKind::integer) {
        return Constant::exactly(literal_value(ast::Result(last).value()));
    }
    if (!state.uses_memory_or_calls()) return returned_by(last, function.flow(), {});
    const PointsToMemoryModel model(function.scope(), state.lowering, state.view, calls);
    return returned_by(last, Flow(function, model), dead_ends_of(state.lowering, calls));
}

}  // namespace

CallResults ReturnConstants::Equations::of_calls_in(const FunctionState& caller, auto&& get) const {
    const PointsTo& points_to = summaries.points_to();
    CallResults results(caller.lowering.sites.size(), Constant::any());
    for (std::size_t site = 0; site < results.size(); ++site) {
        const ConstraintId constraint =
            points_to.constraints().first_of(caller.index) + caller.lowering.sites[site].constraint;
        check_cancelled();
        if (points_to.constraints()[constraint].kind != Constraint::Kind::call ||
            points_to.calls_unknown(constraint))
            continue;
        results[site] = {};
        for (const FunctionIndex callee : summaries.call_graph().callees_of(constraint)) {
            results[site] = join(results[site], get(callee));
        }
    }
    return results;
}

Constant ReturnConstants::of_function(FunctionIndex function) {
    return solver_.value_of(function);
}

CallResults ReturnConstants::of_calls_in(const FunctionState& caller) {
    return equations_.of_calls_in(caller,
                                  [&](FunctionIndex callee) { return of_function(callee); });
}

Constant ReturnConstants::result_given(FunctionState& state, CallResults calls) {
    constexpr std::size_t most_remembered = 8;
    for (const auto& [tried, result] : state.known_results) {
        if (tried == calls) return result;
    }
    const Constant result = propagate_constants(state, calls);
    if (state.known_results.size() == most_remembered) state.known_results.clear();
    state.known_results.emplace_back(std::move(calls), result);
    return result;
}

}  // namespace tipls
