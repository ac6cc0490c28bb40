#include "analysis/dataflow/framework/point_equations.hpp"

namespace tipls {

bool is_back_edge(const Graph& graph, NodeId from, NodeId to) {
    if (graph.precedes(from, to)) return false;
    // The parts of a `for` do not run in the order in which they are written.
    const Statement& target = *graph.leaf(to);
    const Statement& parent = *target.parent;
    if (is_range_loop(parent) && target.kind == StatementKind::loop_bind) {
        return graph.leaf(from) == target.next;
    }
    if (is_range_loop(parent) && target.kind == StatementKind::loop_next) return false;
    if (target.kind == StatementKind::loop_bind) return false;
    if (target.kind == StatementKind::loop_next) return graph.leaf(from) != target.next;
    return parent.kind != StatementKind::for_loop || &target != &ast::For(parent).step();
}

}  // namespace tipls
