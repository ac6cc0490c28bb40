/// `uninitialized`: a read may come before any write.

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <memory>
#include <vector>

#include "analysis/checks/reporter.hpp"
#include "analysis/dataflow/facts.hpp"
#include "analysis/dataflow/unwritten.hpp"
#include "analysis/dataflow/unwritten_runs.hpp"
#include "analysis/semantics/use.hpp"
#include "analysis/syntax/quote.hpp"

namespace tipls {
namespace {

/// Each suspect variable costs a further analysis of its function. Past this many nodes in all,
/// the remaining ones are reported only where no write can reach the read.
constexpr std::size_t max_nodes_to_clear_suspects = 500'000;

/// Finds the first place where a node may read a variable by name, given the values before it.
struct ReadFinder {
    const Expr* in_statement() const {
        const Statement& leaf = *node.leaf();
        for (std::size_t index = 0; index < leaf.exprs.size(); ++index) {
            const Expr& expr = leaf.exprs[index];
            // As in `f(&x) + x`.
            if (effects_of(expr, node.flow().model()).writes.contains(variable)) break;
            if (const Expr* read = in(expr, is_update(leaf) ? Use::value : use_in(leaf, index)))
                return read;
        }
        return nullptr;
    }

    const Expr* in(const Expr& expr, Use use) const {
        if (expr.kind == ExprKind::name && expr.id == variable) {
            return use == Use::value || use == Use::container ? &expr : nullptr;
        }
        for (std::size_t index = 0; index < expr.operands.size(); ++index) {
            if (may_skip(expr, index) && is_skipped(expr, index)) continue;
            if (const Expr* read = in(expr[index], use_in(expr, use, index))) return read;
        }
        return nullptr;
    }

    bool is_skipped(const Expr& expr, std::size_t index) const {
        const Interval guard = Intervals::value_of(expr[0], node, values);
        const bool needs_false = index == 2 || expr.op == Operator::or_else;
        return guard.where(needs_false ? Operator::equal : Operator::not_equal, {0, 0}).empty();
    }

    const Node& node;
    VariableId variable;
    const Intervals::Domain& values;
};

/// By name, the variables that some path reads unwritten, and the nodes where it does.
std::map<std::string_view, std::vector<NodeId>> suspect_reads(Facts& facts) {
    std::map<std::string_view, std::vector<NodeId>> suspects;
    auto& unwritten = facts.of<Unwritten<MaySet>>();
    if (unwritten.analysis().locals.empty()) return suspects;
    const Intervals::Domain unknown = Intervals::Domain::unknown();
    for (const Statement* leaf : facts.function().leaves()) {
        const Node node = facts.flow().node(leaf->node);
        if (node.effects().is_opaque) continue;
        (unwritten.before(leaf->node) & node.reads()).for_each([&](VariableId variable) {
            const Expr* read = ReadFinder{node, variable, unknown}.in_statement();
            if (read != nullptr) suspects[read->text].push_back(leaf->node);
        });
    }
    return suspects;
}

}  // namespace

void check_uninitialized(Facts& facts, Reporter& reporter) {
    const Scope& scope = facts.function().scope();
    if (!scope.needs_declarations()) return;
    std::size_t nodes_spent = 0;
    for (const auto& [name, readers] : suspect_reads(facts)) {
        const VariableId variable = *scope.find(name);
        std::unique_ptr<Solution<UnwrittenRuns>> runs;
        for (const NodeId reader : readers) {
            const bool is_certain =
                facts.of<Unwritten<MustSet>>().before(reader).contains(variable);
            if (!is_certain && !runs) {
                if (nodes_spent > max_nodes_to_clear_suspects) continue;
                nodes_spent += facts.flow().graph().size();
                runs = std::make_unique<Solution<UnwrittenRuns>>(facts.flow(),
                                                                 UnwrittenRuns{variable});
            }
            const Intervals::Domain values =
                is_certain ? facts.of<Intervals>().before(reader) : runs->before(reader);
            const Node node = facts.flow().node(reader);
            const Expr* read = ReadFinder{node, variable, values}.in_statement();
            if (!values.is_reachable() || read == nullptr) continue;
            reporter.report({Code::uninitialized, node.leaf()->range_of(*read),
                             fmt::format("{} {} read before anything is assigned to it",
                                         quote(name), is_certain ? "is" : "may be")});
        }
    }
}

}  // namespace tipls
