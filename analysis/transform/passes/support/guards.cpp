#include "analysis/transform/passes/support/guards.hpp"

#include <algorithm>

#include "analysis/dataflow/analyses/constant_propagation.hpp"
#include "analysis/dataflow/analyses/intervals.hpp"
#include "analysis/dataflow/analyses/liveness_of_assigned.hpp"
#include "analysis/dataflow/lattices/arithmetic.hpp"
#include "analysis/language/cfg/control_flow.hpp"
#include "analysis/language/syntax/printer.hpp"
#include "analysis/language/syntax/views.hpp"
#include "analysis/transform/passes/support/footprint.hpp"
#include "analysis/transform/passes/support/loop_parts.hpp"
#include "analysis/transform/passes/support/motion.hpp"

namespace tipls {
namespace {

/// How the bounds of a range loop compare if it has a first value. Nothing for a varying step.
std::optional<Operator> direction_of_range(ast::ForEach range) {
    if (range.step() == nullptr) return Operator::less;
    const Expr& step = without_parentheses(*range.step());
    if (step.kind != ExprKind::integer) return std::nullopt;
    return literal_value(step) < 0 ? Operator::greater : Operator::less;
}

/// The test that a for-each loop has a first value, if that is easy to say.
std::optional<PrintedExpr> entry_test_of_for_each(const Statement& statement,
                                                  const Notation& notation) {
    const ast::ForEach loop(statement);
    if (!std::ranges::all_of(loop.source().exprs, can_be_repeated)) return std::nullopt;
    if (!loop.is_over_range()) {
        const PrintedExpr length(
            "#" + print_expr(loop.array(), notation).in({ExprKind::length}, notation));
        return print_binary(length, Operator::greater, {"0"}, notation);
    }
    const std::optional<Operator> direction = direction_of_range(loop);
    if (!direction) return std::nullopt;
    return print_binary(print_expr(loop.from(), notation), *direction,
                        print_expr(loop.to(), notation), notation);
}

/// Prints an expression without layout, and with its value in place of each constant variable.
std::string with_known_values(const Expr& written, const FoldableConstants::Domain& values) {
    const Expr& expr = without_parentheses(written);
    if (const auto literal = FoldableConstants::fold(expr, values))
        return std::to_string(literal->number);
    if (expr.kind != ExprKind::binary) return print(expr);
    return "(" + with_known_values(ast::Binary(expr).left(), values) +
           std::string(spelling_of(expr.op)) +
           with_known_values(ast::Binary(expr).right(), values) + ")";
}

/// The test of the `if` that holds the loop, if nothing between the two changes what is `read`.
const Statement* test_just_before(Facts& facts, const Statement& loop, const VariableSet& read) {
    const Statement& arm = loop.parent->kind == StatementKind::block ? *loop.parent : loop;
    const Statement& branch = *arm.parent;
    if (branch.kind != StatementKind::branch || &arm != &ast::If(branch).then_branch())
        return nullptr;
    for (const Statement* item = previous_in_list(loop); item != nullptr;
         item = previous_in_list(*item)) {
        const Footprint between = footprint_of(facts, *item);
        if (between.has_label || between.effects.writes.intersects(read)) return nullptr;
    }
    return &ast::If(branch).test();
}

bool has_just_held(Facts& facts, const Statement& loop) {
    const Notation notation = facts.function().tree().notation();
    const bool is_for_each = loop.kind == StatementKind::for_each;
    if (!is_for_each && loop.kind != StatementKind::while_loop) return false;
    const Statement& head = *head_of(loop);
    if (!std::ranges::all_of(head.exprs, can_be_repeated)) return false;
    const Statement* guard = test_just_before(facts, loop, facts.flow().effects(head.node).reads);
    if (guard == nullptr) return false;
    facts.flow().graph().note_read(guard->node);
    const Expr& held = ast::Test(*guard).condition();
    if (is_for_each) {
        const std::optional<PrintedExpr> test = entry_test_of_for_each(loop, notation);
        return test && test->text == print_expr(held, notation).text;
    }
    const FoldableConstants::Domain values = facts.of<FoldableConstants>().before(guard->node);
    return with_known_values(held, values) ==
           with_known_values(ast::Test(head).condition(), values);
}

/// A range loop that has no iteration still sets its variable, and behind a guard it would not.
bool can_skip_start(Facts& facts, const Statement& loop) {
    const VariableId variable = facts.flow().effects(ast::ForEach(loop).bind().node).overwrites;
    return variable != no_id && !facts.function().scope().address_taken().contains(variable) &&
           !facts.of<OfAssigned<Liveness>>().before(node_after(loop)).contains(variable);
}

bool has_first_value(Facts& facts, ast::ForEach loop) {
    if (!loop.is_over_range()) return false;
    const Node node = facts.flow().node(loop.source().node);
    const Intervals::Domain values = facts.of<Intervals>().before(loop.source().node);
    const Interval from = Intervals::value_of(loop.from(), node, values);
    const Interval to = Intervals::value_of(loop.to(), node, values);
    return from.refine(negation_of(*direction_of_range(loop)), to).empty();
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
    return can_be_repeated(ast::Test(*test).condition()) || can_rotate(function, loop);
}

bool is_surely_entered(Facts& facts, const Statement& loop) {
    if (has_just_held(facts, loop)) return true;
    if (loop.kind == StatementKind::for_each) return has_first_value(facts, ast::ForEach(loop));
    const Node test = facts.flow().node(test_of(loop)->node);
    const Expr& condition = ast::Test(*test.leaf()).condition();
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
        rewriter.guard(loop, rewriter.text_of(ast::Test(*test_of(loop)).condition()));
    }
}

}  // namespace tipls
