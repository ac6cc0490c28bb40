/// `index-out-of-bounds`: every run that reaches the statement indexes outside an array in it.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/checks/support/value_checks.hpp"
#include "analysis/dataflow/analyses/array_lengths.hpp"
#include "analysis/language/syntax/quote.hpp"
#include "analysis/language/syntax/views.hpp"

namespace tipls {
namespace {

struct NodesWithLengths {
    const Flow& flow;
    NodeSet nodes;

    void update(NodeId node) {
        const Statement* leaf = flow.graph().leaf(node);
        nodes.set(node, leaf != nullptr &&
                            std::ranges::count(leaf->all_exprs, ExprKind::length, &Expr::kind) > 0);
    }
};

/// Intervals do not know lengths, so they miss that `if (#a > 5) output a[5];` guards its access.
bool may_be_guarded_by_length(Facts& facts, const Statement& access) {
    const Function& function = facts.function();
    function.graph().note_read_of_all();
    if (access.parent == &function.body() && function.statement_index().jumps().empty())
        return false;
    return !(facts.get<NodesWithLengths>().nodes - NodeSet{access.node}).empty();
}

/// Whether the access is `a[#a]`.
bool indexes_by_length(const Node& node, ast::Index access) {
    const Expr& array = without_parentheses(access.array());
    const Expr& index = without_parentheses(access.index());
    return index.kind == ExprKind::length && node.is_unchanged_by_calls(array) &&
           without_parentheses(ast::Access(index).base()).text == array.text;
}

std::string describe_index(const Expr& index, Interval values) {
    if (index.kind == ExprKind::integer) return fmt::format("Index {}", values.low());
    const std::string name = "The index " + quoted(index);
    if (values.known()) return fmt::format("{}, which is {} here,", name, values.low());
    return values.high() < 0 ? name + ", which is negative here,"
                             : fmt::format("{}, which is at least {} here,", name, values.low());
}

/// Why the access is out of bounds, or "" if it need not be.
std::string fault_of_index(Facts& facts, const Node& node, const Expr& expr) {
    const ast::Index access(expr);
    const Interval index =
        Intervals::value_of(access.index(), node, facts.of<Intervals>().before(node.id()));
    if (index.empty()) return "";
    const std::string array = quoted(access.array());
    if (indexes_by_length(node, access)) {
        return fmt::format("The index {} is just past the end of {}", quoted(access.index()),
                           array);
    }
    if (index.high() < 0) {
        return fmt::format("{} is before the start of {}", describe_index(access.index(), index),
                           array);
    }
    if (index.low() < 0) return "";

    auto& lengths = facts.of<ArrayLengths>();
    const auto exact =
        lengths.analysis().length_of(access.array(), node, lengths.before(node.id())).known();
    const auto length = exact ? exact : facts.flow().model().must_facts_at(expr).longest_length;
    if (!length || index.low() < *length || may_be_guarded_by_length(facts, *node.leaf())) {
        return "";
    }
    return fmt::format("{} is past the end of {}, which has {}{}",
                       describe_index(access.index(), index), array, exact ? "" : "at most ",
                       counted(*length, "element"));
}

}  // namespace

void check_index_out_of_bounds(Facts& facts, const Statement& leaf, Reporter& reporter) {
    const Node node = facts.flow().node(leaf.node);
    for_each_unconditional_access(node, ExprKind::index, [&](const Expr& access) {
        std::string fault = fault_of_index(facts, node, access);
        if (fault.empty()) return;
        reporter.report({Code::index_out_of_bounds, leaf.range_of(access), std::move(fault)});
    });
}

}  // namespace tipls
