/// `sink`: moves a partially dead assignment into the one branch that needs it.
///
///     t = x + 1;                     if (c) {
///     if (c) {                →          t = x + 1;
///         output t;                      output t;
///     }                              }

#include <fmt/format.h>

#include <algorithm>

#include "analysis/dataflow/analyses/liveness_of_assigned.hpp"
#include "analysis/language/syntax/views.hpp"
#include "analysis/transform/passes/dead.hpp"
#include "analysis/transform/passes/support/footprint.hpp"
#include "analysis/transform/passes/support/motion.hpp"
#include "analysis/transform/passes/support/pass_context.hpp"

namespace tipls {
namespace {

constexpr int max_statements_to_sink_past = 32;

bool can_be_delayed_past(const Effects& assignment, const Effects& code) {
    return !code.reads.contains(assignment.overwrites) &&
           !code.writes.contains(assignment.overwrites) &&
           !code.writes.intersects(assignment.reads);
}

bool can_sink_past(Facts& facts, const Effects& assignment, const Statement& statement) {
    if (is_huge(statement)) {
        facts.flow().graph().note_read_of_all();
        return false;
    }
    const Footprint footprint = footprint_of(facts, statement);
    return !footprint.has_label && !footprint.has_goto &&
           can_be_delayed_past(assignment, footprint.effects);
}

/// The assignment, preceded by the assignments straight before it that only it needs.
std::vector<const Statement*> with_its_feeders(const Flow& flow, const Statement& assignment,
                                               const Effects& crossed,
                                               const VariableSet& live_elsewhere) {
    std::vector<const Statement*> group{&assignment};
    VariableSet wanted = flow.effects(assignment.node).reads;
    for (const Statement* feeder = previous_in_list(assignment);
         feeder != nullptr && only_assigns(flow, *feeder); feeder = previous_in_list(*feeder)) {
        const Effects& effects = flow.effects(feeder->node);
        if (!wanted.contains(effects.overwrites) || live_elsewhere.contains(effects.overwrites) ||
            !can_be_delayed_past(effects, crossed)) {
            break;
        }
        wanted |= effects.reads;
        group.push_back(feeder);
    }
    std::ranges::reverse(group);
    return group;
}

void offer_sinking(PassContext& context, const Statement& assignment, const Statement& branch) {
    const VariableId variable = context.flow().effects(assignment.node).overwrites;
    const ast::If parts(branch);
    const auto starts = context.flow().graph().successors(parts.test().node);
    Solution<OfAssigned<Liveness>>& liveness = context.facts().of<OfAssigned<Liveness>>();
    const VariableSet live_in_then = liveness.before(starts[0]);
    const VariableSet live_in_else = liveness.before(starts[1]);
    const bool goes_to_then = live_in_then.contains(variable);
    if (goes_to_then == live_in_else.contains(variable)) return;
    if (is_dead_code(context.facts(), assignment)) return;
    const Statement* arm = goes_to_then ? &parts.then_branch() : parts.else_branch();
    if (arm == nullptr && context.language() == Language::while_language) return;

    Effects crossed = context.flow().effects(parts.test().node);
    for (const Statement* item = assignment.next; item != &branch; item = item->next) {
        crossed |= footprint_of(context.facts(), *item).effects;
    }
    const std::vector<const Statement*> group = with_its_feeders(
        context.flow(), assignment, crossed, goes_to_then ? live_in_else : live_in_then);
    const auto change = [group, arm, &branch](Rewriter& rewriter) {
        for (const Statement* moved : group) {
            std::string text = rewriter.text_of_assignment(*moved);
            arm != nullptr ? rewriter.insert_at_start(*arm, std::move(text))
                           : rewriter.add_else(branch, std::move(text));
            rewriter.remove(*moved);
        }
    };
    const std::string name = context.quoted(ast::Assignment(assignment).target());
    context.offer({assignment.range(),
                   fmt::format("Move the assignment to {}{} into the branch that needs it", name,
                               group.size() > 1 ? ", and those that feed it," : ""),
                   fmt::format("{} is partially dead: it is needed only when {} {}", name,
                               context.quoted(ast::Test(parts.test()).condition()),
                               goes_to_then ? "holds" : "fails"),
                   change,
                   {hull(group.front()->range(), assignment.range())}});
}

}  // namespace

void sink_assignment(PassContext& context, const Statement& statement) {
    const Flow& flow = context.flow();
    if (!is_list(*statement.parent) || !only_assigns(flow, statement)) return;
    if (without_parentheses(ast::Assignment(statement).value()).id == no_id) return;
    const Effects& own = flow.effects(statement.node);

    const Statement* item = statement.next;
    for (int passed = 0; item != nullptr && can_sink_past(context.facts(), own, *item); ++passed) {
        item = passed < max_statements_to_sink_past ? item->next : nullptr;
    }
    if (item == nullptr || item->kind != StatementKind::branch) return;
    if (can_be_delayed_past(own, flow.effects(ast::If(*item).test().node))) {
        offer_sinking(context, statement, *item);
    }
}

}  // namespace tipls
