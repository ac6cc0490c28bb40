/// `rotate`: makes a place before a loop that is reached only if the loop runs. A dialect without
/// `do` gets the guard alone.
///
///     while (i < n) {                if (i < n) {
///         i = i + 1;          →          do {
///     }                                      i = i + 1;
///                                        } while (i < n);
///                                    }

#include <fmt/format.h>

#include "analysis/transform/passes/invariant.hpp"
#include "analysis/transform/passes/support/footprint.hpp"
#include "analysis/transform/passes/support/guards.hpp"
#include "analysis/transform/passes/support/loop_parts.hpp"

namespace tipls {

void rotate_loop(PassContext& context, const Statement& statement) {
    if (!context.is_loop_to_search(statement) || statement.kind == StatementKind::do_loop) return;
    const Function& function = context.function();
    const PassContext::Purpose purpose = context.purpose();
    const bool rotates = can_rotate(function, statement);
    const Range head = head_range_of(statement);
    const std::string title = rotates ? "Rotate the loop into a guarded `do … while`"
                                      : "Guard the loop with its own test";
    if (!can_guard(context.facts(), statement)) {
        if (test_of(statement) == nullptr) return;
        return context.refuse(head, title, "Its test cannot be evaluated twice");
    }
    if (footprint_of(context.facts(), statement).has_label) {
        return context.refuse(head, title, "A `goto` may lead into it");
    }

    std::string reason = "code can then stand where it runs only if the loop does";
    if (purpose == PassContext::Purpose::pipeline) {
        // Other passes could drop a guard again, so `invariant` adds it together with the move.
        if (!rotates) return;
        const Expr* invariant = invariant_that_needs_guard(context, statement);
        if (invariant == nullptr) return;
        reason = fmt::format("{} can then leave the loop", context.quoted(*invariant));
    }
    const bool must_be_needed = !rotates || purpose == PassContext::Purpose::pipeline;
    if (must_be_needed && is_surely_entered(context.facts(), statement)) return;
    context.offer({.place = head,
                   .title = title,
                   .reason = reason,
                   .change = [&function, &statement](
                                 Rewriter& rewriter) { guard_loop(rewriter, function, statement); },
                   .loop = &statement});
}

}  // namespace tipls
