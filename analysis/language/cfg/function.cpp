#include "analysis/language/cfg/function.hpp"

#include <algorithm>
#include <utility>

#include "analysis/language/cfg/control_flow.hpp"

namespace tipls {
namespace {

/// From the end of the statement before the splice to the start of the one after it.
Range gap_of(const Splice& splice, const Text& text) {
    const Statement& parent = *splice.parent;
    Range gap = parent.kind == StatementKind::file ? Range{0, text.size()} : parent.range();
    const std::size_t after = splice.first + splice.added_count;
    if (splice.first > 0) gap.begin = parent.child(splice.first - 1).range().end;
    if (after < parent.children.size()) gap.end = parent.child(after).range().begin;
    return gap;
}

NodeId node_after_gap(const Splice& splice) {
    const Statement& parent = *splice.parent;
    if (parent.kind == StatementKind::function) return exit_node;
    const std::size_t after = splice.first + splice.added_count;
    return after < parent.children.size() ? first_node(parent.child(after)) : node_after(parent);
}

}  // namespace

Function::Function(FunctionId id, const Statement& statement, const SyntaxTree& tree,
                   const FunctionNames& names)
    : id_(id),
      statement_(statement),
      tree_(tree),
      scope_(names, is_fragment()),
      terms_(tree.language()),
      worst_case_(scope_),
      flow_(*this, worst_case_) {
    scope_.add(statement);
    for (const Expr& parameter : parameters()) parameter_ids_.insert(parameter.variable);
    statement_index_.add(statement);
    apply({.parent = &statement, .added_count = statement.children.size()});
    scope_.resolve(statement);
    relink(entry_node);
}

const std::vector<const Statement*>& Function::leaves() const {
    if (!leaves_.empty()) return leaves_;
    for_each_own_statement(statement_.children, [&](const Statement& statement) {
        if (statement.is_leaf()) leaves_.push_back(&statement);
    });
    return leaves_;
}

std::vector<NodeId> Function::nodes_in_order() const {
    std::vector<NodeId> nodes{entry_node};
    for (const Statement* leaf : leaves()) nodes.push_back(leaf->node);
    nodes.push_back(exit_node);
    return nodes;
}

bool Function::has_unreliable_cfg() const {
    // A missing or misplaced `return` is how an extra or lost brace shows.
    const auto& returns = statement_index_.returns();
    const bool returns_properly =
        is_fragment() ? returns.empty()
                      : returns.size() == 1 && *returns.begin() == body().children.back().get();
    return is_doubted_ || !statement_index_.blocks_are_sound() ||
           !statement_index_.labels_are_sound() || !returns_properly;
}

void Function::apply(const Splice& splice) {
    leaves_.clear();
    NodeSet to_relink;
    bool labels_changed = unlink(splice.removed, to_relink);

    std::vector<const Statement*> added_leaves;
    for_each_own_statement(splice.added(), [&](const Statement& statement) {
        scope_.add(statement);
        labels_changed |= statement_index_.add(statement);
        if (!statement.is_leaf()) return;
        graph_.add(statement);
        added_leaves.push_back(&statement);
    });
    settle_names(added_leaves);

    // What led past the gap may now lead into it.
    graph_.for_each_edge_into(node_after_gap(splice),
                              [&](Edge edge) { to_relink.insert(edge.from); });
    if (labels_changed) {
        for (const Statement* jump : statement_index_.jumps()) to_relink.insert(jump->node);
    }
    // Backwards, since a Graph finds an edge's place among its peers from the front.
    std::for_each(added_leaves.rbegin(), added_leaves.rend(),
                  [&](const Statement* leaf) { relink(leaf->node); });
    to_relink.for_each([&](NodeId node) { relink(node); });
    mark_changed(splice.parent, gap_of(splice, tree_.text()));
    if (added_leaves.size() == leaf_count()) leaves_ = std::move(added_leaves);
}

bool Function::reconsider(std::span<const std::string> names) {
    bool concerned = false;
    for (const std::string& name : names) concerned |= scope_.reconsider(name);
    if (concerned) settle_names({});
    return concerned;
}

void Function::set_live_at_exit(LiveAtExit live) {
    live_at_exit_ = std::move(live);
    if (flow_.refresh(exit_node)) mark_altered(exit_node);
}

Changes Function::take_changes() {
    terms_.recycle();
    return std::exchange(changes_, {.everything = false});
}

/// Returns whether a label went. Collects the remaining nodes that led to a removed one.
bool Function::unlink(std::span<const StatementPtr> removed, NodeSet& predecessors) {
    bool had_label = false;
    std::vector<NodeId> nodes;
    NodeSet sharing_terms;
    for_each_own_statement(removed, [&](const Statement& statement) {
        had_label |= statement_index_.remove(statement);
        scope_.remove(statement);
        if (!statement.is_leaf()) return;
        sharing_terms |= terms_.remove(statement);
        graph_.set_successors(statement.node, {no_id, no_id});
        nodes.push_back(statement.node);
    });
    for (const NodeId node : nodes) {
        graph_.for_each_edge_into(node, [&](Edge edge) { predecessors.insert(edge.from); });
    }
    predecessors.for_each([&](NodeId node) { graph_.set_successors(node, {no_id, no_id}); });
    for (const NodeId node : nodes) {
        graph_.remove(node);
        opaque_nodes_.erase(node);
        sharing_terms.erase(node);
        changes_.altered.erase(node);
        changes_.enclosing.erase(node);
        if (!changes_.everything) changes_.removed.insert(node);
    }
    if (!changes_.everything) changes_.altered |= sharing_terms;
    return had_label;
}

/// Binds the new leaves, and again those old ones whose meaning the change of names has changed.
void Function::settle_names(std::span<const Statement* const> added_leaves) {
    const VariableSet old_variables = scope_.variables();
    const VariableSet old_assigned = scope_.assigned();
    const VariableSet old_exposed = scope_.address_taken();
    const VariableSet changed_names = scope_.settle();
    const bool memory_changed = scope_.address_taken() != old_exposed;
    for (const Statement* leaf : added_leaves) bind(*leaf);

    NodeSet stale;
    if (scope_.variables() != old_variables || scope_.assigned() != old_assigned) {
        stale = opaque_nodes_;
    }
    const bool has_old_leaves = leaf_count() > added_leaves.size();
    if (has_old_leaves && (memory_changed || !changed_names.empty())) {
        const auto has_changed = [&](const Expr& expr) {
            return expr.kind == ExprKind::name && changed_names.contains(expr.variable);
        };
        for (const Statement* leaf : leaves()) {
            if ((memory_changed && flow_.effects(leaf->node).touches_memory) ||
                std::ranges::any_of(leaf->all_exprs, has_changed)) {
                stale.insert(leaf->node);
            }
        }
    }
    // All parts of a range loop's head touch its variable.
    for (const NodeId node : stale.elements()) {
        const Statement& leaf = *graph_.leaf(node);
        if (leaf.kind != StatementKind::loop_bind) continue;
        scope_.resolve(leaf);
        stale |= NodeSet{leaf.next->node, leaf.next->next->node};
    }
    stale.for_each([&](NodeId node) {
        const NodeSet sharing_terms = terms_.remove(*graph_.leaf(node));
        if (!changes_.everything) changes_.altered |= sharing_terms;
        bind(*graph_.leaf(node));
    });
    if (flow_.refresh(exit_node)) mark_altered(exit_node);
}

void Function::bind(const Statement& leaf) {
    scope_.resolve(leaf);
    flow_.refresh(leaf.node);
    mark_altered(leaf.node);
    if (flow_.effects(leaf.node).is_opaque) return opaque_nodes_.insert(leaf.node);
    opaque_nodes_.erase(leaf.node);
    const NodeSet sharing_terms = terms_.add(leaf);
    if (!changes_.everything) changes_.altered |= sharing_terms;
}

void Function::relink(NodeId node) {
    const Statement* leaf = graph_.leaf(node);
    const Successors successors = leaf != nullptr
                                      ? successors_of(*leaf, statement_index_.target_of_jump(*leaf))
                                      : Successors{first_node(body()), no_id};
    if (graph_.set_successors(node, successors)) mark_altered(node);
}

void Function::mark_altered(NodeId node) {
    if (changes_.everything) return;
    changes_.altered.insert(node);
    if (const Statement* leaf = graph_.leaf(node)) mark_changed(leaf->parent, leaf->range());
}

void Function::mark_changed(const Statement* inside, Range range) {
    if (changes_.everything) return;
    for (; inside != nullptr; inside = inside->parent) {
        const Statement* head = head_of(*inside);
        if (head == nullptr) continue;
        if (changes_.enclosing.contains(head->node)) break;
        changes_.enclosing.insert(head->node);
    }
    if (changes_.region) {
        if (changes_.region->range().contains(range)) return;
        range = hull(range, changes_.region->range());
    }
    changes_.region = std::make_unique<MovingRange>(tree_.text(), range);
}

}  // namespace tipls
