#include "analysis/transform/passes/support/loop_parts.hpp"

#include <algorithm>

#include "analysis/base/cancellation.hpp"
#include "analysis/language/cfg/control_flow.hpp"
#include "analysis/transform/passes/support/footprint.hpp"
#include "analysis/transform/passes/support/guards.hpp"

namespace tipls {
namespace {

bool surely_has_a_round(Facts& facts, const Statement& loop) {
    return !may_run_zero_times(loop) || (can_guard(facts, loop) && is_surely_entered(facts, loop));
}

/// Returns whether what follows the statement is still sure to run.
bool follow_sure_leaves(Facts& facts, const Statement& statement, Effects& before, bool needs_entry,
                        const std::function<void(const SureLeaf&)>& visit) {
    check_cancelled();
    if (statement.kind == StatementKind::block) {
        return std::ranges::all_of(statement.children, [&](const StatementPtr& item) {
            return follow_sure_leaves(facts, *item, before, needs_entry, visit);
        });
    }
    const Statement* first = statement.is_leaf() ? &statement : head_of(statement);
    if (first != nullptr) visit({*first, before, needs_entry});
    if (is_loop(statement) && surely_has_a_round(facts, statement)) {
        Effects before_body = before;
        for (const StatementPtr& part : statement.children) {
            if (part.get() != &body_of(statement)) before_body |= facts.flow().effects(part->node);
        }
        follow_sure_leaves(facts, body_of(statement), before_body, needs_entry, visit);
    }
    const Footprint footprint = footprint_of(facts, statement);
    before |= footprint.effects;
    return !footprint.escapes();
}

}  // namespace

const Statement* test_of(const Statement& statement) {
    if (statement.kind != StatementKind::branch && !is_loop(statement)) return nullptr;
    const auto test = std::ranges::find_if(statement.children, [](const StatementPtr& part) {
        return part->kind == StatementKind::test && !part->exprs.empty();
    });
    return test == statement.children.end() ? nullptr : test->get();
}

const Statement* set_up_of(const Statement& loop) {
    return loop.kind == StatementKind::while_loop ? nullptr : head_of(loop);
}

bool may_run_zero_times(const Statement& loop) {
    if (loop.kind == StatementKind::do_loop) return false;
    return loop.kind == StatementKind::for_each || test_of(loop) != nullptr;
}

Range head_range_of(const Statement& loop) {
    const Offset begin = loop.range().begin;
    if (loop.kind == StatementKind::do_loop) return {begin, begin + 2};
    return {begin, loop.child(loop.children.size() - 2).range().end};
}

void for_each_leaf_in_round(const Statement& loop,
                            const std::function<void(const Statement&)>& visit) {
    const Statement* set_up = set_up_of(loop);
    for_each_statement(loop, [&](const Statement& statement) {
        check_cancelled();
        if (statement.is_leaf() && &statement != set_up) visit(statement);
    });
}

void for_each_sure_leaf(Facts& facts, const Statement& loop,
                        const std::function<void(const SureLeaf&)>& visit) {
    const Flow& flow = facts.flow();
    const Statement* test = test_of(loop);
    const bool is_do = loop.kind == StatementKind::do_loop;
    const bool needs_entry = may_run_zero_times(loop);
    Effects before;
    if (loop.kind == StatementKind::for_loop) before = flow.effects(loop.child(0).node);
    if (loop.kind == StatementKind::for_each) {
        before = flow.effects(loop.child(0).node);
        before |= flow.effects(loop.child(2).node);
    }
    if (test != nullptr && !is_do) visit({*test, before, false});
    if (!follow_sure_leaves(facts, body_of(loop), before, needs_entry, visit)) return;
    if (loop.kind == StatementKind::for_loop) visit({loop.child(2), before, needs_entry});
    if (is_do) visit({*test, before, false});
}

}  // namespace tipls
