#include "analysis/interprocedural/return_constants.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "analysis/dataflow/analyses/constant_propagation.hpp"
#include "analysis/language/semantics/use.hpp"

namespace tipls {
namespace {

/// Whether the node surely makes a call that does not return.
bool is_dead_end(const Node& node) {
    if (!node.effects().touches_memory) return false;
    const auto never_returns = [&](const Expr& expr) {
        return expr.kind == ExprKind::call && node.flow().model().never_returns(expr);
    };
    return std::ranges::any_of(node.leaf()->all_exprs, never_returns) &&
           !may_skip_operands(*node.leaf());
}

}  // namespace

/// A constant propagation through one function, given what its sites write and its calls return.
class ReturnConstants::Propagation : private MemoryModel {
public:
    Propagation(const Function& function, const Lowering& lowering)
        : MemoryModel(function.scope()), function_(function), lowering_(lowering) {}

    bool suits(const BySite<VariableSet>& writes, const CallResults& calls) const {
        return calls.agrees_with(calls_) && writes.agrees_with(writes_);
    }

    /// The arguments must suit it.
    Constant result(BySite<VariableSet> writes, CallResults calls, std::uint64_t edits) {
        writes_ = std::move(writes);
        calls_ = std::move(calls);
        if (edits_ == edits) return result_;
        result_ = propagate();
        edits_ = edits;
        if (function_.is_small()) {
            constants_.reset();
            flow_.reset();
        }
        return result_;
    }

private:
    struct ConstantsUpToDeadEnds : Constants {
        Domain transfer(const Node& node, Domain values) const {
            return is_dead_end(node) ? Domain{} : Constants::transfer(node, std::move(values));
        }
    };

    Constant propagate() {
        const Statement& last = *function_.body().children.back();
        const Expr& returned = ast::Result(last).value();
        const Outline& outline = lowering_.outline();
        const bool surely_returns =
            !outline.has_sites && !outline.local_risks.may_trap && !outline.local_risks.may_diverge;
        if (surely_returns && returned.kind == ExprKind::integer)
            return Constant::exactly(literal_value(returned));

        if (!flow_ || !flow_->catch_up()) {
            constants_.reset();
            flow_.reset();
            flow_ = std::make_unique<Flow>(function_, static_cast<MemoryModel&>(*this));
            constants_ =
                std::make_unique<Solution<ConstantsUpToDeadEnds>>(*flow_, ConstantsUpToDeadEnds{});
        }
        const Node node = flow_->node(last.node);
        if (is_dead_end(node)) return {};
        return Constants::value_of(returned, node, constants_->before(last.node));
    }

    VariableSet cells_of(const Expr& access) const override {
        const VariableSet* written = writes_.find(lowering_.site_of(access));
        return written != nullptr ? *written : VariableSet{};
    }
    Effects of_call(const Expr& call) const override { return {.writes = cells_of(call)}; }
    std::optional<std::int64_t> constant_result(const Expr& call) const override {
        return calls_[lowering_.site_of(call)].known();
    }
    bool never_returns(const Expr& call) const override {
        return calls_[lowering_.site_of(call)] == Constant{};
    }

    const Function& function_;
    const Lowering& lowering_;
    BySite<VariableSet> writes_;
    CallResults calls_;
    std::uint64_t edits_ = 0;  ///< The text that `result_` is for.
    Constant result_;
    // These are kept for a large function only.
    std::unique_ptr<Flow> flow_;
    std::unique_ptr<Solution<ConstantsUpToDeadEnds>> constants_;
};

ReturnConstants::ReturnConstants(const LoweredProgram& program, const PointsTo& points_to,
                                 Reachability& reachability, Summaries& summaries,
                                 QueryGraph& queries)
    : program_(program),
      points_to_(points_to),
      reachability_(reachability),
      summaries_(summaries),
      writes_(queries, [this](ConstraintId function) { return variables_written_in(function); }),
      results_(
          queries, [this](ConstraintId function) { return evaluate(function); },
          [this](ConstraintId function) {
              return program_.outline_of(function).has_error
                         ? std::vector<ConstraintId>()
                         : points_to_.functions_called_by(function);
          }) {}

ReturnConstants::~ReturnConstants() = default;

CallResults ReturnConstants::of_calls_in(ConstraintId function) {
    CallResults results;
    for (const ConstraintId call : points_to_.calls_in(function)) {
        check_cancelled();
        Constant result = points_to_.calls_unknown(call) ? Constant::any() : Constant{};
        for (const ConstraintId callee : points_to_.callees_of(call)) {
            result = join(result, results_(callee));
        }
        results.add(call, result);
    }
    return results;
}

void ReturnConstants::forget(ConstraintId function) {
    propagations_.erase(function);
}

/// For each site, the function's own variables that it may write, if it is a store or a call.
/// There are no sites in it if none can touch a variable.
BySite<VariableSet> ReturnConstants::variables_written_in(ConstraintId function) {
    const ConstraintTable& constraints = points_to_.constraints();
    const VariableSet& address_taken = program_.outline_of(function).address_taken;
    BySite<VariableSet> writes;
    if (address_taken.empty()) return writes;

    VariableSet untracked;
    address_taken.for_each([&](VariableId variable) {
        if (!points_to_.is_tracked(program_.lowering_of(function).cell_of(variable)))
            untracked.insert(variable);
    });
    const auto variables_in = [&](const CellSet& cells) {
        if (cells.is_top()) return address_taken;
        VariableSet variables;
        cells.ids().for_each([&](ConstraintId cell) {
            if (cell == ConstraintTable::outside) variables |= untracked;
            if (constraints[cell].kind == Constraint::Kind::variable &&
                constraints[cell].owner == function)
                variables.insert(VariableId{constraints[cell].number});
        });
        return variables;
    };
    for (const ConstraintId site : points_to_.sites_in(function)) {
        check_cancelled();
        const Constraint& access = constraints[site];
        if (access.kind == Constraint::Kind::call) {
            writes.add(site, variables_in(summaries_.of_call(site).writes));
            continue;
        }
        VariableSet& variables = writes.add(site, variables_in(reachability_.cells_at(site)));
        if (access.b != no_id) variables |= variables_in(reachability_.cells_at(access.b));
    }
    return writes;
}

Constant ReturnConstants::evaluate(ConstraintId function) {
    constexpr std::size_t most_remembered = 4;
    const Constant so_far = results_(function);
    if (so_far == Constant::any() || program_.outline_of(function).has_error)
        return Constant::any();

    BySite<VariableSet> writes = writes_(function);
    CallResults calls = of_calls_in(function);
    std::vector<std::unique_ptr<Propagation>>& known = propagations_[function];
    auto suitable = std::ranges::find_if(
        known, [&](const auto& propagation) { return propagation->suits(writes, calls); });
    if (suitable == known.end()) {
        if (known.size() == most_remembered) known.pop_back();
        suitable = known.insert(known.begin(),
                                std::make_unique<Propagation>(program_.function_of(function),
                                                              program_.lowering_of(function)));
    }
    return join(so_far, (*suitable)->result(std::move(writes), std::move(calls),
                                            program_.edits_to(function)));
}

}  // namespace tipls
