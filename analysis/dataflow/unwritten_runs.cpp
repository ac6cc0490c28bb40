#include "analysis/dataflow/unwritten_runs.hpp"

#include <utility>

namespace tipls {
namespace {

/// A made-up variable for each loop over an array. It is 1 while the loop still owes its first
/// round.
VariableId first_round_flag(const Node& part_of_head) {
    return part_of_head.flow().function().scope().limit() +
           part_of_head.leaf()->parent->child(0).node;
}

bool surely_has_an_element(const Expr& source) {
    const Expr& array = without_parentheses(source);
    return array.kind == ExprKind::array && !array.operands.empty();
}

}  // namespace

UnwrittenRuns::Domain UnwrittenRuns::transfer(const Node& node, Domain values) const {
    if (!values.is_reachable() || node.writes().contains(variable) || node.never_completes())
        return {};
    const StatementKind kind = node.leaf() != nullptr ? node.leaf()->kind : StatementKind::skip;
    if (kind == StatementKind::loop_bind || kind == StatementKind::loop_source) {
        const bool owes =
            kind == StatementKind::loop_source && surely_has_an_element(node.leaf()->exprs[0]);
        values.set(first_round_flag(node), owes ? Interval::exactly(1) : Interval::any());
    }
    return Intervals{}.transfer(node, std::move(values));
}

UnwrittenRuns::Domain UnwrittenRuns::assume(const Node& test, bool outcome, Domain values) const {
    const bool leaves_for_each = test.leaf()->kind == StatementKind::loop_next && !outcome;
    if (leaves_for_each && values[first_round_flag(test)].known()) return {};
    return Intervals{}.assume(test, outcome, std::move(values));
}

}  // namespace tipls
