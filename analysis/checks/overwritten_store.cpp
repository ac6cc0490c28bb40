/// `dead-assignment` for a store that is always overwritten before it is read.

#include <fmt/format.h>

#include "analysis/checks/driver/reporter.hpp"
#include "analysis/dataflow/analyses/true_liveness.hpp"
#include "analysis/language/syntax/printer.hpp"
#include "analysis/language/syntax/quote.hpp"
#include "analysis/transform/editing/overwritten_store.hpp"
#include "analysis/transform/editing/remove_dead.hpp"

namespace tipls {

void check_overwritten_stores(Facts& facts, Reporter& reporter) {
    if (facts.flow().assumes_the_worst()) return;
    for (const Statement* leaf : facts.function().leaves()) {
        check_cancelled();
        const Node node = facts.flow().node(leaf->node);
        const std::vector<const Statement*> overwrites = stores_overwriting(node);
        if (overwrites.empty()) continue;
        const bool is_reported_already =
            deadness_of(node, facts.of<TrueLiveness>().after(leaf->node)) != Deadness::alive;
        if (is_reported_already) continue;

        const std::string target = quote(print(*target_of(*leaf)));
        Finding finding{
            Code::dead_assignment, leaf->range(),
            fmt::format("The value assigned to {} is overwritten before it is read", target)};
        for (const Statement* overwrite : overwrites) {
            finding.links.push_back({overwrite->range(), target + " is overwritten here"});
        }
        const bool may_trap = node.effects().may_trap;
        reporter.report(std::move(finding),
                        {{.title = fmt::format("Remove the dead assignment to {}{}", target,
                                               may_trap ? " (a possible trap goes with it)" : ""),
                          .edits = edits_by(facts.function(),
                                            [leaf](Rewriter& rewriter) { rewriter.remove(*leaf); }),
                          .preferred = !may_trap}});
    }
}

}  // namespace tipls
