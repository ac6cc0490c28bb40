/// `dead-assignment` and `unused-result`: what is assigned is not truly live afterwards.

#include <fmt/format.h>

#include "analysis/checks/driver/all_checks.hpp"
#include "analysis/dataflow/analyses/true_liveness.hpp"
#include "analysis/language/syntax/printer.hpp"
#include "analysis/language/syntax/quote.hpp"
#include "analysis/transform/editing/remove_dead.hpp"

namespace tipls {
namespace {

/// How far to look for the reason. The warning itself holds however far the value travels.
constexpr std::size_t max_steps_to_explain = 400;

Finding explain_dead_value(const Statement& leaf, const std::string& target, const Fate& fate) {
    Finding finding{Code::dead_assignment, leaf.range()};
    const char* why = "is never read";
    if (!fate.readers.empty()) {
        why = "is read only by dead code";
        for (const Statement* reader : fate.readers) {
            finding.links.push_back({reader->range(), "Read here, by an assignment that is dead"});
        }
    } else {
        if (!fate.overwrites.empty() && !fate.reaches_exit)
            why = "is overwritten before it is read";
        if (!fate.is_complete) why = "is never used";
        for (const Statement* overwrite : fate.overwrites) {
            if (overwrite == &leaf)
                continue;  // In the next round of a loop, which explains nothing.
            finding.links.push_back(
                {overwrite->range(), fmt::format("{} is overwritten here", target)});
        }
    }
    finding.message = fmt::format("The value assigned to {} {}", target, why);
    return finding;
}

Action removal_of_dead(const Node& node, const std::string& target, const Fate& fate,
                       bool may_trap) {
    Action action{fmt::format("Remove the dead assignment to {}", target),
                  edits_by(node.flow().function(),
                           [node](Rewriter& rewriter) { remove_dead_assignment(rewriter, node); })};
    const bool has_other_readers =
        fate.readers.size() > 1 || (fate.readers.size() == 1 && fate.readers[0] != node.leaf());
    if (has_other_readers) action.title += " and the dead code that reads it";
    if (may_trap) action.title += " (a possible trap goes with it)";
    action.preferred = !may_trap;
    return action;
}

}  // namespace

void check_dead_assignment(Facts& facts, const Statement& leaf, Reporter& reporter) {
    if (target_of(leaf) == nullptr) return;
    const Node node = facts.flow().node(leaf.node);
    const Deadness deadness = deadness_of(node, facts.of<TrueLiveness>().after(leaf.node));
    if (deadness == Deadness::alive) return;

    const std::string target = quote(print(*target_of(leaf)));
    if (deadness == Deadness::dead_but_has_effect) {
        return reporter.report(
            {Code::unused_result, leaf.range_of(leaf.exprs[0]),
             fmt::format("The value assigned to {} is never used, but the right side may have an "
                         "effect, so the statement stays",
                         target)});
    }
    const Fate fate = fate_of(node, max_steps_to_explain);
    reporter.watch(fate.searched);
    reporter.report(explain_dead_value(leaf, target, fate),
                    {removal_of_dead(node, target, fate, deadness == Deadness::dead_but_may_trap)});
}

/// The same once more, when points-to sets and summaries say what stores, loads and calls touch.
void check_dead_assignments_sharply(Facts& facts, Reporter& reporter) {
    if (facts.flow().assumes_the_worst()) return;
    facts.of<TrueLiveness>().solve_all();
    for (const Statement* leaf : facts.function().leaves()) {
        check_cancelled();
        check_dead_assignment(facts, *leaf, reporter);
    }
}

}  // namespace tipls
