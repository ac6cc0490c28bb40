/// `dead`: removes dead assignments, empty branches and unused declarations.
///
///     var x, y;                      var x;
///     x = input;              →      x = input;
///     if (x > 0) y = 1;              output x;
///     output x;

#include <fmt/format.h>

#include <algorithm>

#include "analysis/dataflow/lattices/arithmetic.hpp"
#include "analysis/transform/editing/unused_variables.hpp"
#include "analysis/transform/passes/support/motion.hpp"
#include "analysis/transform/passes/support/pass_context.hpp"

namespace tipls {
namespace {

struct UnusedNames {
    explicit UnusedNames(const Flow& flow) {
        for (const ExprRef unused : unused_variables_of(flow.function())) {
            ids.insert(unused.expr->variable);
        }
    }

    VariableSet ids;
};

void remove_unused_names(PassContext& context, const Statement& line) {
    for (const Expr& name : line.exprs) {
        if (!context.facts().get<UnusedNames>().ids.contains(name.variable)) continue;
        context.offer(
            {.place = line.range_of(name),
             .title = fmt::format("Remove the declaration of {}", context.quoted(name)),
             .reason = "it is never mentioned",
             .change = [&line,
                        &name](Rewriter& rewriter) { rewriter.declarations().remove(line, name); },
             .has_quick_fix = true});
    }
}

/// This is right only together with the removal of all the others, which may read its value.
void remove_with_all_dead_assignments(PassContext& context, const Statement& leaf) {
    context.offer(
        {.place = leaf.range(),
         .title = fmt::format("Remove the dead assignment to {}", context.quoted(*target_of(leaf))),
         .reason = "its value is not truly live",
         .change = [&leaf](Rewriter& rewriter) { rewriter.remove(leaf); },
         .has_quick_fix = true});
}

bool does_nothing(const Flow& flow, const Statement& statement) {
    if (statement.kind == StatementKind::skip) return true;
    if (statement.kind == StatementKind::test) return can_be_dropped(flow.effects(statement.node));
    if (statement.kind != StatementKind::block && statement.kind != StatementKind::branch) {
        return false;
    }
    return std::ranges::all_of(statement.children,
                               [&](const StatementPtr& part) { return does_nothing(flow, *part); });
}

/// The opposite of a test, if the dialect can say it at no cost.
std::optional<Phrase> opposite_of(const Expr& written, const Notation& notation) {
    const Expr& test = without_parentheses(written);
    if (test.op == Operator::logical_not) return phrase_of(test[0], notation);
    if (!is_comparison(test.op) || dialect_of(negation_of(test.op)) > notation.dialect) {
        return std::nullopt;
    }
    return phrase_of(phrase_of(test[0], notation), negation_of(test.op),
                     phrase_of(test[1], notation), notation);
}

void remove_empty_arm(PassContext& context, const Statement& branch) {
    const SyntaxTree& tree = context.function().tree();
    // WHILE wants its `else skip`. And an `else` that follows would come to belong to this `if`.
    if (branch.children.size() < 3 || tree.language() == Language::while_language) return;
    const bool else_is_empty = does_nothing(context.flow(), branch.child(2));
    if (!else_is_empty && !does_nothing(context.flow(), branch.child(1))) return;
    if (Layout(tree).else_follows(branch.range().end)) return;

    if (else_is_empty) {
        return context.offer({branch.child(2).range(), "Remove the empty `else`", "it does nothing",
                              [&branch](Rewriter& rewriter) { rewriter.remove_else(branch); }});
    }
    const std::optional<Phrase> opposite =
        opposite_of(branch.child(0).exprs[0], context.notation());
    if (!opposite) return;
    context.offer(
        {hull(branch.child(0).range(), branch.child(1).range()),
         "Turn the test round and remove the empty branch", "that branch does nothing",
         [&branch, opposite](Rewriter& rewriter) { rewriter.keep_only_else(branch, *opposite); }});
}

}  // namespace

void remove_dead_code(PassContext& context, const Statement& statement) {
    if (statement.kind == StatementKind::declaration)
        return remove_unused_names(context, statement);
    if (statement.is_leaf()) {
        if (is_dead_code(context.facts(), statement)) {
            remove_with_all_dead_assignments(context, statement);
        }
        return;
    }
    const bool is_branch = statement.kind == StatementKind::branch;
    if ((is_branch || is_list(*statement.parent)) && does_nothing(context.flow(), statement)) {
        context.offer(
            {statement.range(), is_branch ? "Remove the empty `if`" : "Remove the empty block",
             "it does nothing", [&statement](Rewriter& rewriter) { rewriter.remove(statement); }});
    } else if (is_branch) {
        remove_empty_arm(context, statement);
    }
}

}  // namespace tipls
