#include "analysis/language/semantics/expression_table.hpp"

#include <algorithm>
#include <utility>

#include "analysis/language/semantics/use.hpp"

namespace tipls {

ExpressionTable::ExpressionTable(Language language)
    : language_(language), index_(0, KeyHash{&entries_}, SameKey{&entries_}) {}

void ExpressionTable::add(const Statement& leaf, std::vector<NodeId>& affected) {
    for_each_use(leaf, [&](const Expr& expr, Use use) {
        if (use != Use::value || !is_operation(expr)) return;
        expr.id = intern(expr);
        if (expr.id == no_id) return;
        Entry& entry = entries_[expr.id];
        if (++entry.occurrences == 2) {
            set_member(repeated_, expr.id, true);
            affected.push_back(NodeId{entry.node_sum});
        }
        entry.node_sum += leaf.node;
    });
}

void ExpressionTable::remove(const Statement& leaf, std::vector<NodeId>& affected) {
    for (const Expr& expr : leaf.all_exprs) {
        if (expr.id == no_id) continue;
        Entry& entry = entries_[expr.id];
        entry.node_sum -= leaf.node;
        if (--entry.occurrences == 1) {
            set_member(repeated_, expr.id, false);
            affected.push_back(NodeId{entry.node_sum});
        }
        has_unused_ |= entry.occurrences == 0;
        expr.id = no_id;
    }
}

void ExpressionTable::recycle() {
    if (!std::exchange(has_unused_, false)) return;
    std::vector<ExpressionId> unused;
    for (const ExpressionId id : index_) {
        if (entries_[id].occurrences == 0) unused.push_back(id);
    }
    for (ExpressionId id : unused) {
        index_.erase(id);
        // A first parent stays as long as its operand, and cannot occur without it.
        while (id != no_id) entries_.release(std::exchange(id, entries_[id].first_parent));
    }
}

VariableSet ExpressionTable::variables_of(ExpressionId id) const {
    VariableSet variables;
    const Key& key = entries_[id].key;
    for (std::size_t side = 0; side < key.operands.size(); ++side) {
        const auto number = static_cast<std::uint32_t>(key.numbers[side]);
        if (key.operands[side] == Operand::variable) variables.insert(VariableId{number});
        if (key.operands[side] == Operand::expression)
            variables |= variables_of(ExpressionId{number});
    }
    return variables;
}

std::size_t ExpressionTable::hash(const Key& key) {
    constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
    std::uint64_t mixed = static_cast<unsigned>(key.kind) << 8 | static_cast<unsigned>(key.op);
    for (std::size_t side = 0; side < key.operands.size(); ++side) {
        mixed = (mixed * 8 + static_cast<unsigned>(key.operands[side])) * golden_ratio;
        mixed = (mixed + key.numbers[side]) * golden_ratio;
        mixed ^= mixed >> 32;
    }
    return mixed;
}

bool ExpressionTable::is_operation(const Expr& expr) const {
    if (expr.kind == ExprKind::unary || expr.kind == ExprKind::binary) {
        return language_ != Language::while_language || !is_boolean(expr.op);
    }
    return is_memory_access(expr) || expr.kind == ExprKind::length;
}

ExpressionId ExpressionTable::intern(const Expr& expr) {
    Key key{.kind = expr.kind, .op = expr.op, .reads_memory = is_memory_access(expr)};
    for (std::size_t side = 0; side < expr.operands.size(); ++side) {
        const Expr& operand = without_parentheses(expr.operands[side]);
        if (is_literal(operand)) {
            key.operands[side] = Operand::literal;
            key.numbers[side] = literal_value(operand);
        } else if (operand.variable != no_id) {
            key.operands[side] =
                operand.meaning == Meaning::variable ? Operand::variable : Operand::word;
            key.numbers[side] = operand.variable;
        } else if (operand.id != no_id) {
            key.operands[side] = Operand::expression;
            key.numbers[side] = operand.id;
            key.reads_memory |= reads_memory(operand.id);
        } else {
            return no_id;
        }
    }
    return find_or_add(key);
}

ExpressionId ExpressionTable::find_or_add(const Key& key) {
    const std::size_t side =
        std::ranges::find(key.operands, Operand::expression) - key.operands.begin();
    if (side < key.operands.size()) {
        const ExpressionId inner{static_cast<std::uint32_t>(key.numbers[side])};
        ExpressionId parent = entries_[inner].first_parent;
        if (parent == no_id) {
            parent = entries_.add({key});
            entries_[inner].first_parent = parent;
        }
        if (entries_[parent].key == key) return parent;
    }
    if (const auto known = index_.find(key); known != index_.end()) return *known;
    return *index_.insert(entries_.add({key})).first;
}

void ExpressionTable::set_member(ExpressionUniverse& universe, ExpressionId id,
                                 bool is_member) const {
    universe.all.set(id, is_member);
    if (id >= universe.is_member.size()) universe.is_member.resize(id + 1);
    universe.is_member[id] = is_member;
    if (reads_memory(id)) universe.loads.set(id, is_member);
    variables_of(id).for_each([&](VariableId variable) {
        if (variable >= universe.mentioning.size()) universe.mentioning.resize(variable + 1);
        universe.mentioning[variable].set(id, is_member);
    });
}

}  // namespace tipls
