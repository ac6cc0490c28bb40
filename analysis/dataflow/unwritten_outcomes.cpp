#include "analysis/dataflow/unwritten_outcomes.hpp"

#include <algorithm>

#include "analysis/cfg/function.hpp"
#include "analysis/dataflow/operators.hpp"
#include "analysis/semantics/use.hpp"

namespace tipls {
namespace {

using Orders = UnwrittenOutcomes::Domain;

void learn_order(std::optional<ComparedPairs::Pair> pair, Operator comparison, Orders& orders) {
    if (!pair) return;
    const Operator op = pair->is_swapped ? mirror_of(comparison) : comparison;
    orders.set(pair->id, orders[pair->id].where(op, Sign::exactly(0)));
}

/// How a value compares with 0, which is also `null`.
Sign order_against_null(const Expr& written, const Node& node, const Orders& orders) {
    const Expr& value = without_parentheses(written);
    if (is_literal(value)) return Sign::exactly(literal_value(value));
    if (value.kind == ExprKind::alloc || value.kind == ExprKind::address) {
        return Sign::any().where(Operator::not_equal, Sign::exactly(0));
    }
    return node.is_steady(value) ? orders[value.id] : Sign::any();
}

}  // namespace

ComparedPairs::ComparedPairs(const Flow& flow) : flow_(flow) {
    for (const Statement* leaf : flow.function().leaves()) {
        give_way();
        const bool has_test = leaf->kind == StatementKind::test || may_skip_operands(*leaf);
        if (!has_test || flow.effects(leaf->node).is_opaque) continue;
        for (const Expr& expr : leaf->all_exprs) {
            if (is_comparison(expr.op)) add(expr[0], &expr[1]);
            if (term_of(expr) != no_id) add(expr, nullptr);
        }
    }
}

std::optional<ComparedPairs::Pair> ComparedPairs::find(const Expr& left, const Expr* right) const {
    const std::optional<Side> first = side_of(&left);
    const std::optional<Side> second = side_of(right);
    if (!first || !second) return std::nullopt;

    const auto [lesser, greater] = std::minmax(*first, *second);
    const bool is_swapped = *first < *second;
    if (lesser == side_of(nullptr) && greater.first == Kind::variable) {
        return Pair{static_cast<VariableId>(greater.second), is_swapped};
    }
    const auto known = ids_.find({lesser, greater});
    return known == ids_.end() ? std::nullopt : std::optional(Pair{known->second, is_swapped});
}

IdSet ComparedPairs::reading(const IdSet& variables) const {
    IdSet pairs = variables;
    variables.for_each([&](VariableId variable) {
        if (const auto found = by_variable_.find(variable); found != by_variable_.end())
            pairs |= found->second;
    });
    return pairs;
}

void ComparedPairs::add(const Expr& left, const Expr* right) {
    const std::optional<Side> first = side_of(&left);
    const std::optional<Side> second = side_of(right);
    if (!first || !second || find(left, right)) return;

    const VariableId id = flow_.function().scope().limit() + ids_.size();
    ids_.emplace(std::minmax(*first, *second), id);
    for (const auto& [kind, number] : {*first, *second}) {
        const auto side = static_cast<std::uint32_t>(number);
        if (kind == Kind::variable) by_variable_[side].insert(id);
        if (kind != Kind::term) continue;
        flow_.reads_of(side).for_each([&](VariableId read) { by_variable_[read].insert(id); });
    }
}

std::optional<ComparedPairs::Side> ComparedPairs::side_of(const Expr* written) const {
    if (written == nullptr) return Side{Kind::constant, 0};
    const Expr& expr = without_parentheses(*written);
    if (is_literal(expr)) return Side{Kind::constant, literal_value(expr)};
    if (expr.meaning == Meaning::variable) return Side{Kind::variable, expr.id};
    const TermId term = term_of(expr);
    if (term == no_id || flow_.function().terms().reads_memory(term)) return std::nullopt;
    return Side{Kind::term, term};
}

Orders UnwrittenOutcomes::transfer(const Node& node, Domain orders) const {
    if (!orders.is_reachable() || node.writes().contains(variable) || node.never_completes())
        return {};
    const VariableId target = node.effects().overwrites;
    const bool assigns = target != no_id && node.leaf()->kind == StatementKind::assignment;
    const Sign order = assigns ? order_against_null(node.leaf()->exprs[1], node, orders) : Sign{};
    orders.forget(pairs.reading(node.writes() & node.flow().function().scope().variables()));
    if (assigns) orders.set(target, order);
    return orders;
}

Orders UnwrittenOutcomes::assume(const Node& test, bool outcome, Domain orders) const {
    if (test.leaf()->kind != StatementKind::test || test.effects().is_opaque) return orders;
    return given(test.leaf()->exprs[0], outcome, test, std::move(orders));
}

Orders UnwrittenOutcomes::given(const Expr& condition, bool outcome, const Node& node,
                                Domain orders) const {
    if (node.effects().writes_meanwhile.intersects(node.flow().function().scope().variables()))
        return orders;
    const Expr& test = without_parentheses(condition);
    const Operator op = test.op;
    if (op == Operator::logical_not) return given(test[0], !outcome, node, std::move(orders));

    learn_order(pairs.find(test, nullptr), outcome ? Operator::not_equal : Operator::equal, orders);
    if (is_comparison(op)) {
        learn_order(pairs.find(test[0], &test[1]), outcome ? op : negation_of(op), orders);
    } else if (is_test(op)) {
        const bool is_conjunction = op == Operator::both || op == Operator::and_then;
        const Domain left = given(test[0], outcome, node, orders);
        return outcome == is_conjunction ? given(test[1], outcome, node, left)
                                         : join(left, given(test[1], outcome, node, orders));
    }
    return orders;
}

}  // namespace tipls
