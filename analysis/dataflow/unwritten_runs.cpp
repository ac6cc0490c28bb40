#include "analysis/dataflow/unwritten_runs.hpp"

#include <utility>

namespace tipls {
namespace {

/// A made-up variable for each for-each loop. It is 1 while the loop still owes its first round.
VariableId first_round_flag(const Node& part_of_head) {
    return part_of_head.flow().function().scope().limit() +
           part_of_head.leaf()->parent->child(0).node;
}

bool surely_has_a_value(const Node& source, const Intervals::Domain& values) {
    const std::span<const Expr> exprs = source.leaf()->exprs;
    if (exprs.size() == 1) {
        const Expr& array = without_parentheses(exprs[0]);
        return array.kind == ExprKind::array && !array.operands.empty();
    }
    const auto value = [&](int index) { return Intervals::value_of(exprs[index], source, values); };
    const Interval step = exprs.size() == 3 ? value(2) : Interval::exactly(1);
    return (step.low() > 0 && value(0).high() < value(1).low()) ||
           (step.high() < 0 && value(0).low() > value(1).high());
}

}  // namespace

UnwrittenRuns::Domain UnwrittenRuns::transfer(const Node& node, Domain values) const {
    if (node.writes().contains(variable)) return {};
    const StatementKind kind = node.leaf() != nullptr ? node.leaf()->kind : StatementKind::skip;
    if (kind == StatementKind::loop_bind || kind == StatementKind::loop_source) {
        const bool owes = kind == StatementKind::loop_source && surely_has_a_value(node, values);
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
