#include "analysis/transform/passes/support/loop_parts.hpp"

#include <algorithm>

#include "analysis/base/cancellation.hpp"
#include "analysis/language/cfg/control_flow.hpp"
#include "analysis/transform/passes/support/footprint.hpp"
#include "analysis/transform/passes/support/guards.hpp"

namespace tipls {
namespace {

bool surely_iterates(Facts& facts, const Statement& loop) {
    return !may_run_zero_times(loop) || (can_guard(facts, loop) && is_surely_entered(facts, loop));
}

/// Returns whether what follows the statement is still sure to run.
bool follow_must_execute_leaves(Facts& facts, const Statement& statement, Effects& before,
                                bool needs_entry,
                                const std::function<void(const MustExecuteLeaf&)>& visit) {
    check_cancelled();
    if (statement.kind == StatementKind::block) {
        return std::ranges::all_of(statement.children, [&](const StatementPtr& item) {
            return follow_must_execute_leaves(facts, *item, before, needs_entry, visit);
        });
    }
    const Statement* first = statement.is_leaf() ? &statement : head_of(statement);
    if (first != nullptr) visit({*first, before, needs_entry});
    if (is_loop(statement) && surely_iterates(facts, statement)) {
        Effects before_body = before;
        for (const StatementPtr& part : statement.children) {
            if (part.get() != &body_of(statement)) before_body |= facts.flow().effects(part->node);
        }
        follow_must_execute_leaves(facts, body_of(statement), before_body, needs_entry, visit);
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

const Statement* init_of(const Statement& loop) {
    return loop.kind == StatementKind::while_loop ? nullptr : head_of(loop);
}

bool may_run_zero_times(const Statement& loop) {
    if (loop.kind == StatementKind::do_loop) return false;
    return loop.kind == StatementKind::for_each || test_of(loop) != nullptr;
}

Range head_range_of(const Statement& loop) {
    const Offset begin = loop.range().begin;
    if (loop.kind == StatementKind::do_loop) return {begin, begin + 2};
    const Statement* last =
        loop.kind == StatementKind::for_loop ? &ast::For(loop).step() : head_of(loop);
    return {begin, last->range().end};
}

void for_each_leaf_in_iteration(const Statement& loop,
                                const std::function<void(const Statement&)>& visit) {
    const Statement* init = init_of(loop);
    for_each_statement(loop, [&](const Statement& statement) {
        check_cancelled();
        if (statement.is_leaf() && &statement != init) visit(statement);
    });
}

void for_each_must_execute_leaf(Facts& facts, const Statement& loop,
                                const std::function<void(const MustExecuteLeaf&)>& visit) {
    const Flow& flow = facts.flow();
    const Statement* test = test_of(loop);
    const bool is_do = loop.kind == StatementKind::do_loop;
    const bool needs_entry = may_run_zero_times(loop);
    Effects before;
    if (const Statement* init = init_of(loop)) before = flow.effects(init->node);
    if (const auto for_each = ast::as<ast::ForEach>(loop))
        before |= flow.effects(for_each->bind().node);
    if (test != nullptr && !is_do) visit({*test, before, false});
    if (!follow_must_execute_leaves(facts, body_of(loop), before, needs_entry, visit)) return;
    if (loop.kind == StatementKind::for_loop) visit({ast::For(loop).step(), before, needs_entry});
    if (is_do) visit({*test, before, false});
}

}  // namespace tipls
