#include "analysis/dataflow/framework/compared_pairs.hpp"

#include "analysis/language/cfg/function.hpp"
#include "analysis/language/semantics/use.hpp"

namespace tipls {

void ComparedPairs::update(NodeId node) {
    const Statement* leaf = flow_.graph().leaf(node);
    if (leaf == nullptr || flow_.effects(node).is_opaque) return;
    if (!branches_on_condition(*leaf) && !may_skip_operands(*leaf)) return;
    for (const Expr& expr : leaf->all_exprs) {
        if (is_comparison(expr.op)) add(ast::Binary(expr).left(), &ast::Binary(expr).right());
        if (expr.id != no_id || is_literal(expr)) add(expr, nullptr);
    }
}

std::optional<ComparedPairs::Pair> ComparedPairs::find(const Expr& left, const Expr* right) const {
    const std::optional<Side> first = side_of(&left);
    const std::optional<Side> second = side_of(right);
    if (!first || !second) return std::nullopt;
    const auto [lesser, greater] = std::minmax(*first, *second);
    const bool is_swapped = *first < *second;
    if (lesser == side_of(nullptr) && std::holds_alternative<VariableId>(greater)) {
        return Pair{std::get<VariableId>(greater), is_swapped};
    }
    const auto known = ids_.find({lesser, greater});
    return known == ids_.end() ? std::nullopt : std::optional(Pair{known->second, is_swapped});
}

VariableSet ComparedPairs::reading(const VariableSet& variables) const {
    VariableSet pairs = variables;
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
    const auto id =
        static_cast<VariableId>(flow_.function().scope().first_spare_id() + ids_.size());
    ids_.emplace(std::minmax(*first, *second), id);
    const auto reads = [&](VariableId variable) { by_variable_[variable].insert(id); };
    for (const Side& side : {*first, *second}) {
        if (const auto* variable = std::get_if<VariableId>(&side)) reads(*variable);
        if (const auto* expr = std::get_if<ExpressionId>(&side))
            flow_.reads_of(*expr).for_each(reads);
    }
}

std::optional<ComparedPairs::Side> ComparedPairs::side_of(const Expr* written) const {
    if (written == nullptr) return std::int64_t{0};
    const Expr& expr = without_parentheses(*written);
    if (is_literal(expr)) return literal_value(expr);
    if (expr.meaning == Meaning::variable) return expr.variable;
    if (expr.id == no_id || flow_.function().expressions().reads_memory(expr.id))
        return std::nullopt;
    return expr.id;
}

}  // namespace tipls
