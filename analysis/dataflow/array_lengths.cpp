#include "analysis/dataflow/array_lengths.hpp"

#include "analysis/dataflow/intervals.hpp"

namespace tipls {

ArrayLengths::Domain ArrayLengths::transfer(const Node& node, Domain lengths) const {
    const Statement* leaf = node.leaf();
    const VariableId target = node.effects().overwrites;
    const Constant length = target != no_id && leaf->kind == StatementKind::assignment
                                ? length_of(leaf->exprs[1], node, lengths)
                                : Constant::any();
    lengths.forget((node.writes() - node.overwrites()) & facts.function().scope().variables());
    if (target != no_id) lengths.set(target, length);
    return lengths;
}

Constant ArrayLengths::length_of(const Expr& array, const Node& node, const Domain& before) const {
    switch (array.kind) {
    case ExprKind::parenthesis: return length_of(array[0], node, before);
    case ExprKind::array: return Constant::exactly(std::ssize(array.operands));
    case ExprKind::array_fill: {
        const auto count =
            Intervals::value_of(array[0], node, facts.of<Intervals>().before(node.id())).known();
        return count && *count >= 0 ? Constant::exactly(*count) : Constant::any();
    }
    case ExprKind::name: return node.is_steady(array) ? before[array.id] : Constant::any();
    default: return Constant::any();
    }
}

}  // namespace tipls
