#include "analysis/language/cfg/function.hpp"

#include <algorithm>
#include <utility>

#include "analysis/language/cfg/control_flow.hpp"

namespace tipls {
namespace {

/// The range from the end of the statement before the splice to the start of the one after it.
Range gap_of(const Splice& splice, const Text& text) {
    const Statement& parent = *splice.parent;
    Range gap = parent.kind == StatementKind::file ? Range{0, text.size()} : parent.range();
    if (const Statement* before = splice.before()) gap.begin = before->range().end;
    if (const Statement* after = splice.after()) gap.end = after->range().begin;
    return gap;
}

NodeId node_after_gap(const Splice& splice) {
    if (splice.parent->kind == StatementKind::function) return exit_node;
    return splice.after() != nullptr ? first_node(*splice.after()) : node_after(*splice.parent);
}

}  // namespace

Function::Function(FunctionId id, const Statement& statement, const SyntaxTree& tree,
                   const FunctionNames& names)
    : id_(id),
      statement_(statement),
      tree_(tree),
      scope_(names, is_fragment()),
      expressions_(tree.language()),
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
    return has_unreliable_neighbour_ || !statement_index_.blocks_are_sound() ||
           !statement_index_.labels_are_sound() || !returns_properly;
}

void Function::apply(const Splice& splice) {
    leaves_.clear();
    NodeSet to_relink;
    bool labels_changed = unlink(splice.removed, to_relink);

    std::vector<const Statement*> added_leaves;
    for_each_own_statement(splice.added(), [&](const Statement& statement) {
        scope_.add(statement);
        statement_index_.add(statement);
        labels_changed |= statement.kind == StatementKind::labelled;
        if (!statement.is_leaf()) return;
        graph_.add(statement);
        added_leaves.push_back(&statement);
    });
    update_names(added_leaves);

    // Edges that led past the gap may now lead into it.
    graph_.for_each_edge_into(node_after_gap(splice),
                              [&](Edge edge) { to_relink.insert(edge.from); });
    if (labels_changed) {
        for (const Statement* jump : statement_index_.jumps()) to_relink.insert(jump->node);
    }
    // Going backwards puts each new edge at the front of its target's list, with no search.
    std::for_each(added_leaves.rbegin(), added_leaves.rend(),
                  [&](const Statement* leaf) { relink(leaf->node); });
    to_relink.for_each([&](NodeId node) { relink(node); });
    mark_region(splice.parent, gap_of(splice, tree_.text()));
    if (added_leaves.size() == leaf_count()) leaves_ = std::move(added_leaves);
}

bool Function::invalidate_names(std::span<const std::string> names) {
    bool occurs = false;
    for (const std::string& name : names) occurs |= scope_.invalidate(name);
    if (occurs) update_names({});
    return occurs;
}

void Function::set_live_at_exit(LiveAtExit live) {
    live_at_exit_ = std::move(live);
    if (flow_.refresh(exit_node)) mark_altered(exit_node);
}

Changes Function::take_changes() {
    expressions_.recycle();
    return std::exchange(changes_, {.everything = false});
}

/// Takes the statements out of all tables, and collects the remaining nodes that led to them.
/// Returns true if a label was among them.
bool Function::unlink(std::span<const StatementPtr> removed, NodeSet& predecessors) {
    bool had_label = false;
    std::vector<NodeId> nodes;
    NodeSet sharing_expressions;
    for_each_own_statement(removed, [&](const Statement& statement) {
        statement_index_.remove(statement);
        had_label |= statement.kind == StatementKind::labelled;
        scope_.remove(statement);
        if (!statement.is_leaf()) return;
        sharing_expressions |= expressions_.remove(statement);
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
        sharing_expressions.erase(node);
        changes_.altered.erase(node);
        changes_.enclosing.erase(node);
        if (!changes_.everything) changes_.removed.insert(node);
    }
    if (!changes_.everything) changes_.altered |= sharing_expressions;
    return had_label;
}

/// Updates the scope, and binds the new leaves and the old ones whose names changed meaning.
void Function::update_names(std::span<const Statement* const> added_leaves) {
    const VariableSet old_variables = scope_.variables();
    const VariableSet old_assigned = scope_.assigned();
    const VariableSet old_address_taken = scope_.address_taken();
    const VariableSet changed_names = scope_.update();
    const bool memory_changed = scope_.address_taken() != old_address_taken;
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
        const ast::ForEach loop(*leaf.parent);
        stale |= NodeSet{loop.next().node, loop.source().node};
    }
    stale.for_each([&](NodeId node) {
        const NodeSet sharing_expressions = expressions_.remove(*graph_.leaf(node));
        if (!changes_.everything) changes_.altered |= sharing_expressions;
        bind(*graph_.leaf(node));
    });
    if (flow_.refresh(exit_node)) mark_altered(exit_node);
}

/// Resolves a leaf's names, computes its effects, and numbers its expressions.
void Function::bind(const Statement& leaf) {
    scope_.resolve(leaf);
    flow_.refresh(leaf.node);
    mark_altered(leaf.node);
    if (flow_.effects(leaf.node).is_opaque) return opaque_nodes_.insert(leaf.node);
    opaque_nodes_.erase(leaf.node);
    const NodeSet sharing_expressions = expressions_.add(leaf);
    if (!changes_.everything) changes_.altered |= sharing_expressions;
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
    if (const Statement* leaf = graph_.leaf(node)) mark_region(leaf->parent, leaf->range());
}

void Function::mark_region(const Statement* inside, Range range) {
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
