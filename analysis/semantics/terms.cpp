#include "analysis/semantics/terms.hpp"

#include "analysis/semantics/use.hpp"

namespace tipls {

TermId term_of(const Expr& expr) {
    return expr.operands.empty() ? no_id : expr.id;
}

Terms::Terms(Language language)
    : language_(language), index_(0, ShapeHash{&terms_}, SameShape{&terms_}) {}

IdSet Terms::add(const Statement& leaf) {
    IdSet affected;
    for_each_use(leaf, [&](const Expr& expr, Use use) {
        if (use != Use::value || !is_operation(expr)) return;
        expr.id = intern(expr);
        if (expr.id == no_id) return;
        Term& term = terms_[expr.id];
        if (++term.occurrences == 2) {
            set_member(repeated_, expr.id, true);
            affected.insert(term.node_sum);
        }
        term.node_sum += leaf.node;
    });
    return affected;
}

IdSet Terms::remove(const Statement& leaf) {
    IdSet affected;
    for (const Expr& expr : leaf.all_exprs) {
        if (term_of(expr) == no_id) continue;
        Term& term = terms_[expr.id];
        term.node_sum -= leaf.node;
        if (--term.occurrences == 1) {
            set_member(repeated_, expr.id, false);
            affected.insert(term.node_sum);
        }
        if (term.occurrences == 0) unused_.insert(expr.id);
        expr.id = no_id;
    }
    return affected;
}

void Terms::recycle() {
    unused_.for_each([&](TermId id) {
        if (terms_[id].occurrences > 0) return;
        index_.erase(id);
        terms_.release(id);
    });
    unused_ = {};
}

IdSet Terms::variables_of(TermId term) const {
    const Shape& shape = terms_[term].shape;
    IdSet variables;
    for (const int side : {0, 1}) {
        const auto operand = static_cast<std::uint32_t>(shape.operands[side]);
        if (shape.operand_kinds[side] == OperandKind::variable) variables.insert(operand);
        if (shape.operand_kinds[side] == OperandKind::term) variables |= variables_of(operand);
    }
    return variables;
}

TermUniverse Terms::all() const {
    TermUniverse universe;
    for (TermId id = 0; id < terms_.limit(); ++id) {
        if (terms_[id].occurrences > 0) set_member(universe, id, true);
    }
    return universe;
}

std::size_t Terms::hash(const Shape& shape) {
    constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
    std::uint64_t mixed = static_cast<unsigned>(shape.kind) << 8 | static_cast<unsigned>(shape.op);
    for (const int side : {0, 1}) {
        mixed = mixed * 8 + static_cast<unsigned>(shape.operand_kinds[side]);
        mixed = (mixed * golden_ratio + shape.operands[side]) * golden_ratio;
        mixed ^= mixed >> 32;
    }
    return mixed;
}

bool Terms::is_operation(const Expr& expr) const {
    if (expr.kind == ExprKind::unary || expr.kind == ExprKind::binary) {
        return language_ != Language::while_language || !is_test(expr.op);
    }
    return is_memory_access(expr) || expr.kind == ExprKind::length;
}

TermId Terms::intern(const Expr& expr) {
    Term term{.shape = {.kind = expr.kind, .op = expr.op}, .reads_memory = is_memory_access(expr)};
    for (std::size_t side = 0; side < expr.operands.size(); ++side) {
        const Expr& operand = without_parentheses(expr[side]);
        OperandKind& kind = term.shape.operand_kinds[side];
        term.shape.operands[side] = operand.id;
        if (is_literal(operand)) {
            kind = OperandKind::constant;
            term.shape.operands[side] = literal_value(operand);
        } else if (operand.kind == ExprKind::name || operand.kind == ExprKind::word) {
            kind = operand.meaning == Meaning::variable ? OperandKind::variable
                                                        : OperandKind::other_name;
        } else if (term_of(operand) != no_id) {
            kind = OperandKind::term;
            term.reads_memory |= reads_memory(operand.id);
        } else {
            return no_id;
        }
    }
    if (const auto known = index_.find(term.shape); known != index_.end()) return *known;
    return *index_.insert(terms_.add(term)).first;
}

void Terms::set_member(TermUniverse& universe, TermId term, bool is_member) const {
    universe.terms.set(term, is_member);
    if (reads_memory(term)) universe.loads.set(term, is_member);
    variables_of(term).for_each([&](VariableId variable) {
        if (variable >= universe.mentioning.size()) universe.mentioning.resize(variable + 1);
        universe.mentioning[variable].set(term, is_member);
    });
}

}  // namespace tipls
