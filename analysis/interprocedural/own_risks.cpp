#include "analysis/interprocedural/own_risks.hpp"

namespace tipls {
namespace {

struct HarmlessMemory : MemoryModel {
    using MemoryModel::MemoryModel;

    VariableSet all_cells() const override { return {}; }
    bool may_trap(const Expr& /*access*/, bool /*is_store*/) const override { return false; }
    Effects of_call(const Expr& /*call*/) const override { return {}; }
};

/// Where the variable of a range loop is its counter, the body can set it back.
bool may_change_counter(const Function& function, const Statement& loop) {
    const VariableSet& counter = function.flow().effects(loop.child(0).node).writes;
    bool is_written = false;
    for_each_statement(body_of(loop), [&](const Statement& inner) {
        is_written |=
            inner.is_leaf() && function.flow().effects(inner.node).writes.intersects(counter);
    });
    return is_written;
}

bool may_loop_for_ever(const Function& function, const Statement& leaf) {
    if (leaf.kind == StatementKind::test) return is_loop(*leaf.parent);
    if (leaf.kind == StatementKind::loop_source) {
        if (is_range_loop(*leaf.parent) && may_change_counter(function, *leaf.parent)) return true;
        const bool has_step = leaf.exprs.size() == 3;
        return has_step &&
               (leaf.exprs[2].kind != ExprKind::integer || literal_value(leaf.exprs[2]) == 0);
    }
    if (leaf.kind != StatementKind::jump) return false;
    const Statement* label = function.statement_index().target_of_jump(leaf);
    return label == nullptr || label->span.begin() < leaf.span.begin();
}

}  // namespace

Risks own_risks_of(const Function& function, const Statement& leaf) {
    const auto risks_in = [&](const Effects& effects) {
        return Risks{effects.has_io, effects.may_trap || leaf.kind == StatementKind::error,
                     effects.may_diverge || may_loop_for_ever(function, leaf)};
    };
    const Effects& at_worst = function.flow().effects(leaf.node);
    if (!at_worst.touches_memory && !at_worst.may_trap) return risks_in(at_worst);
    return risks_in(effects_of(leaf, HarmlessMemory(function.scope())));
}

}  // namespace tipls
