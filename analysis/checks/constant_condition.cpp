/// `constant-condition`: a test goes the same way in every run.

#include <fmt/format.h>

#include <optional>
#include <utility>
#include <vector>

#include "analysis/checks/support/value_checks.hpp"
#include "analysis/language/syntax/printer.hpp"
#include "analysis/language/syntax/quote.hpp"
#include "analysis/transform/passes/constants.hpp"

namespace tipls {
namespace {

std::optional<bool> only_outcome_of(const Node& test, Solution<Intervals>& intervals) {
    const Intervals::Domain values = intervals.before(test.id());
    return Intervals::value_of(test.leaf()->exprs[0], test, values).outcome();
}

/// Such as `while (1)`, or a check that holds.
bool is_constant_on_purpose(const Statement& test, bool outcome) {
    const Statement& owner = *test.parent;
    if (is_loop(owner)) {
        const ExprKind kind = without_parentheses(test.exprs[0]).kind;
        return kind == ExprKind::integer || kind == ExprKind::boolean;
    }
    const std::size_t not_taken = outcome ? 2 : 1;
    return not_taken < owner.children.size() && is_failure_branch(owner.child(not_taken));
}

}  // namespace

void check_constant_condition(Facts& facts, Reporter& reporter) {
    if (!values_can_be_trusted(facts.function())) return;
    for (const Statement* leaf : facts.function().leaves()) {
        if (leaf->kind != StatementKind::test || leaf->exprs.empty()) continue;
        check_cancelled();
        const std::optional<bool> outcome =
            only_outcome_of(facts.flow().node(leaf->node), facts.of<Intervals>());
        if (!outcome || is_constant_on_purpose(*leaf, *outcome)) continue;
        const Expr& condition = leaf->exprs[0];
        std::vector<Action> fixes;
        if (auto fix = drop_impossible_branch(facts, *leaf, *outcome))
            fixes.push_back(std::move(*fix));
        reporter.report(
            {Code::constant_condition, leaf->range_of(condition),
             fmt::format("{} is always {} here",
                         quote(print(condition, facts.function().tree().language())), *outcome)},
            std::move(fixes));
    }
}

}  // namespace tipls
