/// `missing-field`: every run that reaches the statement reads a field that its record lacks.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/checks/driver/reporter.hpp"
#include "analysis/checks/sure_accesses.hpp"
#include "analysis/dataflow/analyses/intervals.hpp"
#include "analysis/dataflow/analyses/record_literals.hpp"
#include "analysis/language/cfg/control_flow.hpp"
#include "analysis/language/syntax/printer.hpp"
#include "analysis/language/syntax/quote.hpp"

namespace tipls {
namespace {

/// As in `if (r.tag == 1) output r.b;`. Intervals know nothing of what such a test rules out.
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
    const Expr* literal =
        RecordLiterals::literal_of(access[0], node, facts.of<RecordLiterals>().before(node.id()));
    return literal != nullptr && std::ranges::none_of(literal->operands, [&](const Expr& part) {
               return part.kind == ExprKind::word && part.text == access[1].text;
           });
}

}  // namespace

void check_missing_field(Facts& facts, Reporter& reporter) {
    // There it is a type error.
    if (facts.function().tree().tool().checks_types) return;

    for_each_sure_access(facts, ExprKind::field, [&](const Node& node, const Expr& access) {
        const bool adds_field = &access == target_of(*node.leaf()) && !is_update(*node.leaf());
        if (adds_field || !surely_lacks_field(facts, node, access) || may_be_guarded_by_tag(node) ||
            !facts.of<Intervals>().before(node.id()).is_reachable()) {
            return;
        }
        reporter.report({Code::missing_field, node.leaf()->range_of(access),
                         fmt::format("{} never has a field {} here", quote(print(access[0])),
                                     quote(access[1].text))});
    });
}

}  // namespace tipls
