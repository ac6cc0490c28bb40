/// `dead-assignment` and `unused-result`: what is assigned is not truly live afterwards, or a store
/// is always overwritten before it is read.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/checks/driver/all_checks.hpp"
#include "analysis/dataflow/analyses/liveness_of_assigned.hpp"
#include "analysis/transform/passes/dead.hpp"

namespace tipls {
namespace {

/// How far to look for the reason. The warning itself holds however far the value travels.
constexpr std::size_t max_steps_to_explain = 400;

Finding explain_dead_value(const Statement& leaf, const std::string& target,
                           const ReachedUses& uses, bool is_store = false) {
    Finding finding{Code::dead_assignment, leaf.range()};
    const char* why = "is never read";
    if (!uses.readers.empty()) {
        why = "is read only by dead code";
        for (const Statement* reader : uses.readers) {
            finding.links.push_back({reader->range(), "Read here, by an assignment that is dead"});
        }
    } else {
        if (!uses.overwrites.empty() && !uses.reaches_exit)
            why = "is overwritten before it is read";
        if (!uses.is_complete) why = "is never used";
        for (const Statement* overwrite : uses.overwrites) {
            // A link to the assignment itself, in a loop's next iteration, would explain nothing.
            if (overwrite == &leaf && !is_store) continue;
            finding.links.push_back(
                {overwrite->range(), fmt::format("{} is overwritten here", target)});
        }
    }
    finding.message = fmt::format("The value assigned to {} {}", target, why);
    return finding;
}

/// `also` ends the title, for a change that removes more than the assignment.
Action removal_of_dead(const Node& node, const std::string& target, std::string_view also,
                       auto change) {
    const bool may_trap = node.effects().may_trap;
    return {.title = fmt::format("Remove the dead assignment to {}{}{}", target, also,
                                 may_trap ? " (a possible trap goes with it)" : ""),
            .edits = edits_by(node.flow().function(), change),
            .preferred = !may_trap};
}

}  // namespace

void check_dead_assignment(Facts& facts, const Statement& leaf, Reporter& reporter) {
    if (target_of(leaf) == nullptr) return;
    const Node node = facts.flow().node(leaf.node);
    const Deadness deadness =
        deadness_of(node, facts.of<OfAssigned<TrueLiveness>>().after(leaf.node));
    if (deadness == Deadness::alive) return;

    const std::string target = quoted(*target_of(leaf));
    if (deadness == Deadness::dead_but_has_effect && leaf.wording == Wording::read) {
        return reporter.report({Code::unused_result, leaf.range_of(*target_of(leaf)),
                                fmt::format("The value read into {} is never used", target)});
    }
    if (deadness == Deadness::dead_but_has_effect) {
        return reporter.report(
            {Code::unused_result, leaf.range_of(with_parentheses(leaf, *target_of(leaf))),
             fmt::format("The value assigned to {} is never used, but the right side may have an "
                         "effect, so the statement stays",
                         target)});
    }
    const ReachedUses uses = reached_uses_of(node, max_steps_to_explain);
    const bool has_other_readers =
        std::ranges::any_of(uses.readers, [&](const Statement* reader) { return reader != &leaf; });
    const auto remove = [node](Rewriter& rewriter) { remove_dead_assignment(rewriter, node); };
    reporter.report(
        explain_dead_value(leaf, target, uses),
        {removal_of_dead(node, target, has_other_readers ? " and the dead code that reads it" : "",
                         remove)});
}

/// Checks the leaf again, now that it is known what loads, stores and calls may touch.
void check_dead_assignment_with_points_to(Facts& facts, const Statement& leaf, Reporter& reporter) {
    if (!facts.flow().assumes_the_worst()) check_dead_assignment(facts, leaf, reporter);
}

void check_overwritten_store(Facts& facts, const Statement& leaf, Reporter& reporter) {
    if (facts.flow().assumes_the_worst()) return;
    const Node node = facts.flow().node(leaf.node);
    const std::vector<const Statement*> overwrites = stores_overwriting(node);
    if (overwrites.empty()) return;
    const bool is_reported_already =
        deadness_of(node, facts.of<OfAssigned<TrueLiveness>>().after(leaf.node)) != Deadness::alive;
    if (is_reported_already) return;

    const std::string target = quoted(*target_of(leaf));
    const auto remove = [&leaf](Rewriter& rewriter) { rewriter.remove(leaf); };
    reporter.report(explain_dead_value(leaf, target, {.overwrites = overwrites}, true),
                    {removal_of_dead(node, target, "", remove)});
}

}  // namespace tipls
