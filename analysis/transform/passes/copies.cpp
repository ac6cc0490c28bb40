/// `copies`: reads the original where a copy was read. The copy is then often dead.
///
///     y = x;               →      y = x;
///     output y + 1;               output x + 1;

#include <fmt/format.h>

#include "analysis/dataflow/analyses/available_copies.hpp"
#include "analysis/language/syntax/quote.hpp"
#include "analysis/transform/passes/support/pass_context.hpp"

namespace tipls {
namespace {

/// A longer chain of copies is shortened in several rounds.
constexpr int max_copies_to_follow = 32;

}  // namespace

void propagate_copies(PassContext& context, const Statement& statement) {
    if (!statement.is_leaf() || context.facts().get<Copies>().copies().empty()) return;
    Solution<PropagatedCopies>& solution = context.facts().of<PropagatedCopies>();
    const MustSet<AssignmentId> copies = solution.before(statement.node);
    if (copies.ids().empty()) return;

    effects_of(statement, context.flow().model(), [&](const Evaluation& read) {
        const Expr& copy = read.expr;
        if (copy.kind != ExprKind::name || copy.meaning != Meaning::variable) return;
        const VariableSet& changed = read.effects_before.writes;
        if (changed.contains(copy.variable)) return;
        VariableId original = copy.variable;
        for (int followed = 0; followed < max_copies_to_follow; ++followed) {
            const VariableId older = solution.analysis().original_of(original, copies);
            if (older == no_id || changed.contains(older)) break;
            original = older;
        }
        if (original == copy.variable) return;
        const std::string name = context.function().scope().name_of(original);
        context.offer_replacement(
            {&statement, &copy}, name,
            fmt::format("Read {} instead of its copy {}", quote(name), quote(copy.text)),
            fmt::format("{} equals {} on every path to here", quote(copy.text), quote(name)));
    });
}

}  // namespace tipls
