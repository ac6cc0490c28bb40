/// `dangling-pointer`: something on a function's stack frame surely outlives that frame.

#include <fmt/format.h>

#include <vector>

#include "analysis/checks/support/value_checks.hpp"
#include "analysis/dataflow/analyses/frame_references.hpp"
#include "analysis/language/semantics/use.hpp"
#include "analysis/language/syntax/quote.hpp"
#include "analysis/language/syntax/views.hpp"

namespace tipls {
namespace {

/// A store that has more statements after it is not reported.
constexpr std::size_t max_nodes_after_store = 1000;

/// The part of a value that points into the frame: the value itself, or something that a new object
/// holds. Null if there is none.
const Expr* part_on_frame(const Expr& written, bool is_in_alloc, const Node& node,
                          const MustSet<VariableId>& references) {
    const Expr& expr = without_parentheses(written);
    const bool is_on_heap = expr.kind == ExprKind::alloc || expr.kind == ExprKind::array ||
                            (expr.kind == ExprKind::record && is_in_alloc);
    if (!is_on_heap) {
        const bool may_be_heap_record =
            is_in_alloc && expr.kind != ExprKind::name && expr.kind != ExprKind::address;
        return !may_be_heap_record && FrameReferences::refers_to_frame(expr, node, references)
                   ? &expr
                   : nullptr;
    }
    for (const Expr& operand : expr.operands) {
        const bool is_allocated = is_in_alloc || expr.kind == ExprKind::alloc;
        if (const Expr* part = part_on_frame(operand, is_allocated, node, references)) return part;
    }
    return nullptr;
}

/// Whether the lvalue is like `*out` or `(*out).f`, for a parameter that keeps its value.
bool is_callers_lvalue(const Expr& lvalue, const Function& function) {
    if (!is_memory_access(lvalue)) return false;
    const Expr* base = &without_parentheses(ast::Access(lvalue).base());
    if (lvalue.kind == ExprKind::field && base->kind == ExprKind::dereference) {
        base = &without_parentheses(ast::Access(*base).base());
    }
    function.graph().note_read(entry_node);
    return base->meaning == Meaning::variable &&
           function.parameter_ids().contains(base->variable) &&
           !function.scope().assigned().contains(base->variable);
}

bool may_be_overwritten(const Node& store) {
    std::vector<NodeId> after{store.id()};
    NodeSet seen{store.id()};
    for (std::size_t done = 0; done < after.size(); ++done) {
        if (done == max_nodes_after_store) return true;
        for (const NodeId next : store.flow().graph().successors(after[done])) {
            if (seen.contains(next)) continue;
            if (store.flow().effects(next).writes.intersects(store.writes())) return true;
            seen.insert(next);
            after.push_back(next);
        }
    }
    return false;
}

/// What the statement hands to the caller, or null.
const Expr* value_leaving(const Statement& leaf, const Function& function) {
    if (leaf.kind == StatementKind::return_value) return &ast::Result(leaf).value();
    const bool is_store =
        leaf.kind == StatementKind::assignment && is_callers_lvalue(*target_of(leaf), function);
    return is_store ? &ast::Assignment(leaf).value() : nullptr;
}

}  // namespace

void check_dangling_pointer(Facts& facts, const Statement& leaf, Reporter& reporter) {
    const Function& function = facts.function();
    const Tool& tool = function.tree().tool();
    if (!tool.semantics.frees_frames || function.is_fragment()) return;

    const Node node = facts.flow().node(leaf.node);
    const Expr* value = node.effects().is_opaque ? nullptr : value_leaving(leaf, function);
    if (value == nullptr) return;
    const Expr* part =
        part_on_frame(*value, false, node, facts.of<FrameReferences>().before(node.id()));
    if (part == nullptr || may_be_overwritten(node) || !is_reachable(facts, node)) return;
    reporter.report({Code::dangling_pointer, leaf.range_of(*part),
                     fmt::format("{} outlives the stack frame of {}. {} keeps locals and "
                                 "records there, so use `alloc`",
                                 quote(part->text), quote(function.name()), tool.title)});
}

}  // namespace tipls
