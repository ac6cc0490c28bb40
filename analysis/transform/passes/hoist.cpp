/// `hoist`: the quick fix of each `very-busy` hint.
///
///     if (c) x = a + b;              sum = a + b;
///     else output a + b;      →      if (c) x = sum;
///                                    else output sum;

#include <fmt/format.h>

#include "analysis/language/cfg/control_flow.hpp"
#include "analysis/transform/editing/hoist.hpp"
#include "analysis/transform/passes/support/motion.hpp"
#include "analysis/transform/passes/support/pass_context.hpp"

namespace tipls {

void hoist_very_busy(PassContext& context, const Statement& statement) {
    const Statement* head = head_of(statement);
    if (head == nullptr) return;
    for (const Hoist& hoist : find_hoists(context.facts(), statement).found) {
        if (may_read_unwritten_sooner(context.facts(), hoist)) continue;
        const std::string shown = context.quoted(*hoist.occurrences.front().expr);
        PassStep step{.place = hoist.occurrences.front().range(),
                      .title = fmt::format("Hoist {} above the {}", shown,
                                           is_loop(statement) ? "loop" : "`if`"),
                      .reason = fmt::format("{} is very busy there", shown),
                      .change = [hoist](Rewriter& rewriter) { apply_hoist(rewriter, hoist); },
                      .has_quick_fix = true};
        for (const ExprRef& other : hoist.occurrences) step.claims.push_back(other.range());
        if (hoist.saves_test) step.claims.push_back(head->range());
        context.offer(std::move(step));
    }
}

}  // namespace tipls
