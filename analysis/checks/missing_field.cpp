/// `missing-field`: every run that reaches the statement reads a field that its record lacks.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/checks/support/value_checks.hpp"
#include "analysis/dataflow/analyses/record_literals.hpp"
#include "analysis/language/cfg/control_flow.hpp"
#include "analysis/language/syntax/quote.hpp"
#include "analysis/language/syntax/views.hpp"

namespace tipls {
namespace {

/// Intervals do not know what a test such as that of `if (r.tag == 1) output r.b;` rules out.
bool may_be_guarded_by_tag(const Node& access) {
    for (const Statement* outer = access.leaf()->parent; outer != nullptr; outer = outer->parent) {
        const Statement* head = head_of(*outer);
        if (head == nullptr || head == access.leaf()) continue;
        if (access.flow().effects(head->node).touches_memory) return true;
    }
    return false;
}

bool surely_lacks_field(Facts& facts, const Node& node, const Expr& access) {
    if (facts.flow().model().must_facts_at(access).lacks_field) return true;
    const Expr* literal = RecordLiterals::literal_of(ast::Field(access).record(), node,
                                                     facts.of<RecordLiterals>().before(node.id()));
    return literal != nullptr && std::ranges::none_of(literal->operands, [&](const Expr& part) {
               return part.kind == ExprKind::word && part.text == ast::Field(access).name().text;
           });
}

}  // namespace

void check_missing_field(Facts& facts, const Statement& leaf, Reporter& reporter) {
    // Under such a tool, a missing field is a type error.
    if (facts.function().tree().tool().checks_types) return;

    const Node node = facts.flow().node(leaf.node);
    for_each_unconditional_access(node, ExprKind::field, [&](const Expr& access) {
        const bool adds_field = &access == target_of(leaf) && !is_update(leaf);
        if (adds_field || !surely_lacks_field(facts, node, access) || may_be_guarded_by_tag(node) ||
            !is_reachable(facts, node)) {
            return;
        }
        reporter.report(
            {Code::missing_field, leaf.range_of(access),
             fmt::format("{} never has a field {} here", quoted(ast::Field(access).record()),
                         quote(ast::Field(access).name().text))});
    });
}

}  // namespace tipls
