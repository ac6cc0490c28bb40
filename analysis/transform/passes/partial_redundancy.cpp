/// `partial-redundancy`: where only some branches of an `if` make an expression available, and it
/// is very busy after them, the other branches evaluate it too, and the value is reused.
///
///     if (c) {                       if (c) {
///         y = x + 1;                     sum = x + 1;
///     }                       →          y = sum;
///     output x + 1;                  } else {
///                                        sum = x + 1;
///                                    }
///                                    output sum;

#include <fmt/format.h>

#include <algorithm>

#include "analysis/dataflow/analyses/available_expressions.hpp"
#include "analysis/language/cfg/control_flow.hpp"
#include "analysis/transform/editing/naming.hpp"
#include "analysis/transform/passes/support/footprint.hpp"
#include "analysis/transform/passes/support/motion.hpp"
#include "analysis/transform/passes/support/pass_context.hpp"
#include "analysis/transform/passes/support/reaching_evaluations.hpp"

namespace tipls {
namespace {

constexpr int max_statements_to_look_back = 40;

/// How a term gets its value on all paths to a point. It has a source, or it would gain nothing.
struct Provision {
    ReachingEvaluations supply;
    /// The bodies that evaluate it at their end. A test stands for the `else` that it lacks.
    std::vector<const Statement*> gaps;
};

class ProvisionSearch {
public:
    ProvisionSearch(Facts& facts, const Expr& term) : facts_(facts), term_(term) {}

    /// For the point after `last`, from which every path goes on to evaluate the term.
    std::optional<Provision> after(const Statement* last) {
        for (; last != nullptr && --steps_left_ >= 0; last = previous_in_list(*last)) {
            const Footprint crossed = footprint_of(facts_, *last);
            // A jump to a label in there is a path that nothing here would provide for.
            if (crossed.has_label) break;
            if (last->kind == StatementKind::branch) {
                if (std::optional<Provision> found = after_branch(*last)) return found;
            }
            if (crossed.escapes() ||
                !can_overtake(facts_, term_, crossed.effects, first_node(*last))) {
                break;
            }
        }
        return std::nullopt;
    }

private:
    std::optional<Provision> after_branch(const Statement& branch) {
        const bool has_else = branch.children.size() == 3;
        Provision both;
        for (const Statement* arm : {&branch.child(1), &branch.child(has_else ? 2 : 0)}) {
            const Provision one = at_end_of(*arm);
            both.supply.add(one.supply);
            both.gaps.insert(both.gaps.end(), one.gaps.begin(), one.gaps.end());
        }
        const bool lacks_else_in_while =
            facts_.function().tree().language() == Language::while_language &&
            std::ranges::count(both.gaps, &branch.child(0)) > 0;
        if (both.supply.sources.empty() || lacks_else_in_while) return std::nullopt;
        return both;
    }

    Provision at_end_of(const Statement& arm) {
        const std::vector<NodeId> ends = last_nodes_of(arm);
        if (ends.empty()) return {};
        const bool is_available = std::ranges::all_of(ends, [&](NodeId node) {
            const MustSet<ExpressionId> available =
                facts_.of<RepeatedAvailableExpressions>().after(node);
            return !available.has_path() || available.contains(term_.id);
        });
        if (is_available) {
            const std::optional<ReachingEvaluations> supply = trace_supply(facts_, term_.id, ends);
            if (supply && supply->can_be_saved) return {*supply};
        }
        const bool has_items = arm.kind == StatementKind::block && !arm.children.empty();
        return after(has_items ? arm.children.back().get() : &arm).value_or(Provision{{}, {&arm}});
    }

    /// The nodes from which control runs out at the end of the arm.
    std::vector<NodeId> last_nodes_of(const Statement& arm) const {
        const Statement& branch = *arm.parent;
        const Graph& graph = facts_.flow().graph();
        const NodeId test = branch.child(0).node;
        const NodeId join = node_after(branch);
        if (arm.kind == StatementKind::test || first_node(arm) == join) return {test};
        std::vector<NodeId> nodes;
        graph.for_each_edge_into(join, [&](Edge edge) {
            const Statement* leaf = graph.leaf(edge.from);
            if (leaf == nullptr || !arm.range().contains(leaf->range())) return;
            if (!footprint_of(facts_, *leaf).escapes()) nodes.push_back(edge.from);
        });
        return nodes;
    }

    Facts& facts_;
    const Expr& term_;
    int steps_left_ = max_statements_to_look_back;
};

void provide_and_reuse(Rewriter& rewriter, const Provision& provision, const ExprRef& use) {
    const std::string name = rewriter.declarations().add_fresh(name_for(*use.expr));
    provision.supply.save_in(rewriter, name);
    for (const Statement* gap : provision.gaps) {
        std::string evaluation = rewriter.assignment(name, rewriter.text_of(*use.expr));
        if (gap->kind == StatementKind::test) {
            rewriter.add_else(*gap->parent, std::move(evaluation));
        } else {
            rewriter.insert_at_end(*gap, std::move(evaluation));
        }
    }
    rewriter.replace(use, name);
}

}  // namespace

void remove_partial_redundancy(PassContext& context, const Statement& statement) {
    const Statement* anchor = statement.is_leaf() ? anchor_of(statement) : nullptr;
    const ExpressionSet& repeated = context.function().expressions().repeated().all;
    if (anchor == nullptr || repeated.empty()) return;
    Facts& facts = context.facts();

    effects_of(statement, context.flow().model(), [&](const Evaluation& evaluation) {
        const Expr& term = evaluation.expr;
        if (!evaluation.is_unconditional || term.id == no_id || !repeated.contains(term.id)) return;
        if (!can_overtake(facts, term, evaluation.effects_before, statement.node)) return;
        std::optional<Provision> provision =
            ProvisionSearch(facts, term).after(previous_in_list(*anchor));
        if (!provision || provision->gaps.empty()) return;
        if (facts.of<RepeatedAvailableExpressions>().before(statement.node).contains(term.id))
            return;

        // In a loop the use may be its own source, and then the variable just keeps its value.
        std::vector<ExprRef>& sources = provision->supply.sources;
        std::erase_if(sources, [&](const ExprRef& source) { return source.expr == &term; });
        if (sources.empty() || std::ranges::count(sources, &statement, &ExprRef::statement) > 0)
            return;

        const ExprRef use{&statement, &term};
        const std::string shown = context.quoted(term);
        PassStep step{
            use.range(),
            fmt::format("Evaluate {} on the paths that lack it, and reuse it here", shown),
            fmt::format("{} is available on some paths, and very busy on the others", shown),
            [provision, use](Rewriter& rewriter) { provide_and_reuse(rewriter, *provision, use); }};
        for (const ExprRef& source : sources) step.claims.push_back(source.range());
        context.offer(std::move(step));
    });
}

}  // namespace tipls
