#include "analysis/transform/passes/support/induction_variables.hpp"

#include <algorithm>

#include "analysis/dataflow/analyses/constant_propagation.hpp"
#include "analysis/transform/passes/support/footprint.hpp"
#include "analysis/transform/passes/support/loop_parts.hpp"

namespace tipls {
namespace {

/// Each costs a search through its loop.
constexpr std::size_t max_counters = 32;

VariableSet written_twice_in(Facts& facts, const Statement& loop) {
    VariableSet once;
    VariableSet twice;
    for_each_leaf_in_round(loop, [&](const Statement& leaf) {
        // A range loop's step and the start of its round are one update.
        if (leaf.kind == StatementKind::loop_next && leaf.parent == &loop) return;
        const VariableSet& writes = facts.flow().effects(leaf.node).writes;
        twice |= once & writes;
        once |= writes;
    });
    return twice;
}

Polynomial step_of(const Statement& update, const Polynomial& counter) {
    switch (update.kind) {
    case StatementKind::increment: return Polynomial::constant(1);
    case StatementKind::decrement: return Polynomial::constant(-1);
    case StatementKind::assignment: return Polynomial::of(update.exprs[1]) - counter;
    default: break;
    }
    const std::span<const Expr> range = update.parent->child(2).exprs;
    return range.size() == 3 ? Polynomial::of(range[2]) : Polynomial::constant(1);
}

std::optional<Polynomial> start_of(Facts& facts, const InductionVariable& counter) {
    const Statement& loop = *counter.loop;
    if (counter.update->kind == StatementKind::loop_bind) {
        return Polynomial::of(loop.child(2).exprs[0]);
    }
    if (const Statement* set_up = set_up_of(loop)) {
        const Effects& effects = facts.flow().effects(set_up->node);
        if (effects.overwrites == counter.id && set_up->kind == StatementKind::assignment) {
            return Polynomial::of(set_up->exprs[1]);
        }
        if (effects.writes.contains(counter.id)) return std::nullopt;
    }
    if (loop.kind == StatementKind::while_loop) {
        const auto literal = value_on_entry<FoldableConstants>(facts, loop)[counter.id].known();
        if (literal) return Polynomial::constant(literal->number);
    }
    return Polynomial::variable(counter.name);
}

}  // namespace

std::vector<InductionVariable> induction_variables_of(Facts& facts, const Statement& loop) {
    const Footprint all = footprint_of(facts, loop);
    if (all.has_label) return {};
    const VariableSet written_twice = written_twice_in(facts, loop);
    const auto is_invariant = [&](std::string_view name) {
        return !all.effects.writes.contains(*facts.function().scope().find(name));
    };

    std::vector<InductionVariable> counters;
    const auto consider = [&](const Statement& update) {
        const Expr* target = target_of(update);
        if (target == nullptr || target->kind != ExprKind::name) return;
        if (written_twice.contains(target->variable) || counters.size() == max_counters) return;
        InductionVariable counter{&loop, target->variable, target->text, &update,
                                  step_of(update, Polynomial::variable(target->text))};
        if (!counter.step.is_valid()) return;
        if (!std::ranges::all_of(counter.step.variables(), is_invariant)) return;
        const std::optional<Polynomial> start = start_of(facts, counter);
        if (!start || !start->is_valid()) return;
        counter.start = *start;
        counters.push_back(std::move(counter));
    };
    if (loop.kind == StatementKind::for_loop) consider(loop.child(2));
    if (is_range_loop(loop)) {
        consider(loop.child(0));
    }
    const Statement& body = body_of(loop);
    consider(body);
    if (body.kind == StatementKind::block) {
        for (const StatementPtr& item : body.children) consider(*item);
    }
    return counters;
}

}  // namespace tipls
