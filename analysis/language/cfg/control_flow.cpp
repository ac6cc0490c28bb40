#include "analysis/language/cfg/control_flow.hpp"

namespace tipls {
namespace {

/// Where control goes when `statement` has finished, or null for the exit.
const Statement* statement_after(const Statement& statement) {
    for (const Statement* done = &statement; done->parent != nullptr; done = done->parent) {
        const Statement& parent = *done->parent;
        const bool is_body = done->next == nullptr;
        switch (parent.kind) {
        case StatementKind::function: return nullptr;
        case StatementKind::while_loop: return &parent.child(0);
        case StatementKind::do_loop: return &parent.child(1);
        case StatementKind::for_loop: return &parent.child(is_body ? 2 : 1);
        case StatementKind::for_each:
            return done->kind == StatementKind::loop_bind ? &body_of(parent) : &parent.child(1);
        default:
            if (is_list(parent) && done->next != nullptr) return done->next;
        }
    }
    return nullptr;
}

/// A loop rather than a recursion, since any number of empty blocks may stand in a row.
NodeId first_node_from(const Statement* statement) {
    while (statement != nullptr && !statement->is_leaf()) {
        if (statement->children.empty() || statement->kind == StatementKind::function) {
            statement = statement_after(*statement);
        } else {
            const Statement* head = head_of(*statement);
            statement = head != nullptr ? head : &statement->child(0);
        }
    }
    return statement != nullptr ? statement->node : exit_node;
}

}  // namespace

NodeId first_node(const Statement& statement) {
    return first_node_from(&statement);
}

NodeId node_after(const Statement& statement) {
    return first_node_from(statement_after(statement));
}

Successors successors_of(const Statement& leaf, const Statement* label) {
    const Statement& parent = *leaf.parent;
    // The test of a broken head is a `broken` leaf.
    const bool is_test = leaf.kind == StatementKind::test || &leaf == head_of(parent);
    if (is_test && parent.kind == StatementKind::branch) {
        const bool has_else = parent.children.size() == 3;
        return {first_node(parent.child(1)),
                has_else ? first_node(parent.child(2)) : node_after(parent)};
    }
    if (leaf.kind == StatementKind::test || (is_test && parent.kind == StatementKind::while_loop)) {
        const bool is_endless = leaf.exprs.empty() && !leaf.error;
        return {first_node(body_of(parent)), is_endless ? no_id : node_after(parent)};
    }
    // A range makes its first test itself, since only the later ones read the loop's variable.
    if (leaf.kind == StatementKind::loop_next || is_range_loop_control(leaf)) {
        return {parent.child(0).node, node_after(parent)};
    }
    if (label != nullptr) return {first_node(*label), no_id};
    const bool leaves = leaf.kind == StatementKind::error ||
                        leaf.kind == StatementKind::return_value ||
                        leaf.kind == StatementKind::jump;
    return {leaves && !leaf.error ? exit_node : node_after(leaf), no_id};
}

const Statement* head_of(const Statement& statement) {
    if (statement.kind == StatementKind::for_each) return &statement.child(2);
    const bool starts_with_head = statement.kind == StatementKind::branch ||
                                  statement.kind == StatementKind::while_loop ||
                                  statement.kind == StatementKind::for_loop;
    return starts_with_head ? &statement.child(0) : nullptr;
}

}  // namespace tipls
