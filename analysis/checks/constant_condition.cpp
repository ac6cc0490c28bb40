/// `constant-condition`: a test goes the same way in every run.

#include <fmt/format.h>

#include <optional>

#include "analysis/checks/support/value_checks.hpp"
#include "analysis/language/syntax/views.hpp"
#include "analysis/transform/passes/constants.hpp"

namespace tipls {
namespace {

/// A test is constant on purpose in `while (1)`, and in a self-check that holds.
bool is_constant_on_purpose(const Statement& test, bool outcome) {
    const Statement& owner = *test.parent;
    if (test.kind == StatementKind::jump_if) return false;
    if (is_loop(owner)) {
        const ExprKind kind = without_parentheses(ast::Test(test).condition()).kind;
        return kind == ExprKind::integer || kind == ExprKind::boolean;
    }
    const ast::If branch(owner);
    const Statement* not_taken = outcome ? branch.else_branch() : &branch.then_branch();
    return not_taken != nullptr && is_failure_branch(*not_taken);
}

}  // namespace

void check_constant_condition(Facts& facts, const Statement& leaf, Reporter& reporter) {
    if (!branches_on_condition(leaf) || !ast::Test(leaf).has_condition()) return;
    const Expr& condition = ast::Test(leaf).condition();
    const Intervals::Domain values = facts.of<Intervals>().before(leaf.node);
    const std::optional<bool> outcome =
        Intervals::value_of(condition, facts.flow().node(leaf.node), values).outcome();
    if (!outcome || is_constant_on_purpose(leaf, *outcome)) return;

    const std::string shown = quoted(condition, facts.function().tree().language());
    reporter.report({Code::constant_condition, leaf.range_of(condition),
                     fmt::format("{} is always {} here", shown, *outcome)});
    if (auto fix = drop_impossible_branch(facts, leaf, *outcome)) reporter.add_fix(*fix);
}

}  // namespace tipls
