#include "analysis/transform/passes/support/guards.hpp"

#include <algorithm>

#include "analysis/dataflow/analyses/constant_propagation.hpp"
#include "analysis/dataflow/analyses/intervals.hpp"
#include "analysis/dataflow/analyses/liveness.hpp"
#include "analysis/dataflow/lattices/arithmetic.hpp"
#include "analysis/language/cfg/control_flow.hpp"
#include "analysis/language/syntax/printer.hpp"
#include "analysis/transform/passes/support/footprint.hpp"
#include "analysis/transform/passes/support/loop_parts.hpp"
#include "analysis/transform/passes/support/motion.hpp"

namespace tipls {
namespace {

/// How the bounds of a range loop compare if it has a first value. Nothing for a varying step.
std::optional<Operator> direction_of_range(std::span<const Expr> range) {
    if (range.size() == 2) return Operator::less;
    const Expr& step = without_parentheses(range[2]);
    if (step.kind != ExprKind::integer) return std::nullopt;
    return literal_value(step) < 0 ? Operator::greater : Operator::less;
}

/// The test that a for-each loop has a first value, if that is easy to say.
std::optional<Phrase> entry_test_of_for_each(const Statement& loop, const Notation& notation) {
    const std::span<const Expr> source = loop.child(2).exprs;
    if (!std::ranges::all_of(source, can_be_repeated)) return std::nullopt;
    const Phrase first = phrase_of(source[0], notation);
    if (source.size() == 1) {
        const Phrase length("#" + first.in({ExprKind::length}, notation));
        return phrase_of(length, Operator::greater, {"0"}, notation);
    }
    const std::optional<Operator> direction = direction_of_range(source);
    if (!direction) return std::nullopt;
    return phrase_of(first, *direction, phrase_of(source[1], notation), notation);
}

/// The text of an expression with each constant variable spelt as its value, and no layout.
std::string with_known_values(const Expr& written, const FoldableConstants::Domain& values) {
    const Expr& expr = without_parentheses(written);
    if (const auto literal = FoldableConstants::fold(expr, values))
        return std::to_string(literal->number);
    if (expr.kind != ExprKind::binary) return print(expr);
    return "(" + with_known_values(expr[0], values) + std::string(spelling_of(expr.op)) +
           with_known_values(expr[1], values) + ")";
}

/// The test of the `if` that holds the loop, if nothing between the two changes what is `read`.
const Statement* test_just_before(Facts& facts, const Statement& loop, const VariableSet& read) {
    const Statement& arm = loop.parent->kind == StatementKind::block ? *loop.parent : loop;
    const Statement& branch = *arm.parent;
    if (branch.kind != StatementKind::branch || &arm != &branch.child(1)) return nullptr;
    for (const Statement* item = previous_in_list(loop); item != nullptr;
         item = previous_in_list(*item)) {
        const Footprint between = footprint_of(facts, *item);
        if (between.has_label || between.effects.writes.intersects(read)) return nullptr;
    }
    return &branch.child(0);
}

bool has_just_held(Facts& facts, const Statement& loop) {
    const Notation notation = facts.function().tree().notation();
    const bool is_for_each = loop.kind == StatementKind::for_each;
    if (!is_for_each && loop.kind != StatementKind::while_loop) return false;
    const Statement& head = loop.child(is_for_each ? 2 : 0);
    if (!std::ranges::all_of(head.exprs, can_be_repeated)) return false;
    const Statement* guard = test_just_before(facts, loop, facts.flow().effects(head.node).reads);
    if (guard == nullptr) return false;
    if (is_for_each) {
        const std::optional<Phrase> test = entry_test_of_for_each(loop, notation);
        return test && test->text == phrase_of(guard->exprs[0], notation).text;
    }
    const FoldableConstants::Domain values = facts.of<FoldableConstants>().before(guard->node);
    return with_known_values(guard->exprs[0], values) == with_known_values(head.exprs[0], values);
}

/// A range loop that has no round still sets its variable, and behind a guard it would not.
bool can_skip_start(Facts& facts, const Statement& loop) {
    const VariableId variable = facts.flow().effects(loop.child(0).node).overwrites;
    return variable != no_id && !facts.function().scope().address_taken().contains(variable) &&
           !facts.of<Liveness>().before(node_after(loop)).contains(variable);
}

bool has_first_value(Facts& facts, const Statement& source) {
    if (source.exprs.size() == 1) return false;
    const Node node = facts.flow().node(source.node);
    const Intervals::Domain values = facts.of<Intervals>().before(source.node);
    const Interval from = Intervals::value_of(source.exprs[0], node, values);
    const Interval to = Intervals::value_of(source.exprs[1], node, values);
    return from.refine(negation_of(*direction_of_range(source.exprs)), to).empty();
}

}  // namespace

bool can_rotate(const Function& function, const Statement& loop) {
    const Notation notation = function.tree().notation();
    return loop.kind != StatementKind::do_loop && test_of(loop) != nullptr &&
           notation.language != Language::while_language && notation.dialect == Dialect::textbook;
}

bool can_guard(Facts& facts, const Statement& loop) {
    const Function& function = facts.function();
    if (loop.kind == StatementKind::for_each) {
        return entry_test_of_for_each(loop, function.tree().notation()) &&
               (!is_range_loop(loop) || can_skip_start(facts, loop) ||
                is_surely_entered(facts, loop));
    }
    const Statement* test = test_of(loop);
    if (test == nullptr || loop.kind == StatementKind::do_loop) return false;
    return can_be_repeated(test->exprs[0]) || can_rotate(function, loop);
}

bool is_surely_entered(Facts& facts, const Statement& loop) {
    if (has_just_held(facts, loop)) return true;
    if (loop.kind == StatementKind::for_each) return has_first_value(facts, loop.child(2));
    const Node test = facts.flow().node(test_of(loop)->node);
    const Expr& condition = test.leaf()->exprs[0];
    const auto literal = FoldableConstants::fold(
        condition, FoldableConstants::during(test, value_on_entry<FoldableConstants>(facts, loop)));
    if (literal) return literal->number != 0;
    if (!can_be_dropped(test.effects())) return false;
    const Intervals::Domain values = value_on_entry<Intervals>(facts, loop);
    return !Intervals::value_of(condition, test, values).contains(0);
}

void guard_loop(Rewriter& rewriter, const Function& function, const Statement& loop) {
    if (can_rotate(function, loop)) {
        rewriter.rotate(loop);
    } else if (loop.kind == StatementKind::for_each) {
        rewriter.guard(loop, entry_test_of_for_each(loop, rewriter.notation())->text);
    } else {
        rewriter.guard(loop, rewriter.text_of(test_of(loop)->exprs[0]));
    }
}

}  // namespace tipls
