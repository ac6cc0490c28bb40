/// `redundant`: reuses the value of an available expression or load.
///
///     x = a + b;                     x = a + b;
///     output a + b;           →      output x;
///     output c * d + 1;              product = c * d;
///     output c * d + 2;              output product + 1;
///                                    output product + 2;

#include "analysis/transform/passes/redundant.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "analysis/base/cancellation.hpp"
#include "analysis/dataflow/analyses/available_expressions.hpp"
#include "analysis/language/syntax/quote.hpp"
#include "analysis/transform/editing/declarations.hpp"
#include "analysis/transform/passes/support/pass_context.hpp"
#include "analysis/transform/passes/support/reaching_evaluations.hpp"

namespace tipls {
namespace {

struct Redundancy {
    ExprRef occurrence;
    ReachingEvaluations reaching;

    bool is_removable() const { return reaching.can_be_saved || reaching.holder() != no_id; }
};

/// The redundancies of a function, found in source order so that each can build on earlier ones.
class Redundancies {
public:
    explicit Redundancies(Facts& facts) : facts_(facts) {
        const ExpressionSet& repeated = facts.function().expressions().repeated().all;
        if (repeated.empty()) return;
        for (const Statement* leaf : facts.function().leaves()) {
            check_cancelled();
            const bool has_candidate = std::ranges::any_of(leaf->all_exprs, [&](const Expr& expr) {
                return expr.id != no_id && repeated.contains(expr.id);
            });
            if (has_candidate) search_leaf(*leaf, repeated);
        }
    }

    std::span<const Redundancy> in(const Statement& leaf) const {
        const auto found = by_leaf_.find(&leaf);
        return found == by_leaf_.end() ? std::span<const Redundancy>() : found->second;
    }

private:
    void search_leaf(const Statement& leaf, const ExpressionSet& repeated) {
        const MustSet<ExpressionId> available =
            facts_.of<RepeatedAvailableExpressions>().before(leaf.node);
        if (!available.has_path()) return;
        std::map<ExpressionId, ReachingEvaluations> within_leaf;
        Range replaced;
        effects_of(leaf, facts_.flow().model(), [&](const Evaluation& evaluation) {
            const ExpressionId expression = evaluation.expr.id;
            if (expression == no_id || !repeated.contains(expression)) return;
            const ExprRef occurrence{&leaf, &evaluation.expr};
            const VariableSet& written = evaluation.effects_before.writes;
            if (replaced.contains(occurrence.range())) return;
            if (written.intersects(facts_.flow().reads_of(expression))) return;

            std::optional<ReachingEvaluations> reaching;
            if (available.contains(expression)) reaching = reaching_before(leaf, expression);
            if (!reaching && within_leaf.contains(expression))
                reaching = within_leaf.at(expression);
            if (!reaching) {
                if (evaluation.is_unconditional)
                    within_leaf[expression] = reaching_from(facts_, leaf, evaluation);
                return;
            }
            reaching->written_since |= written;
            by_leaf_[&leaf].push_back({occurrence, std::move(*reaching)});
            if (by_leaf_[&leaf].back().is_removable()) replaced = occurrence.range();
        });
    }

    std::optional<ReachingEvaluations> reaching_before(const Statement& leaf,
                                                       ExpressionId expression) {
        std::vector<NodeId> predecessors;
        facts_.flow().graph().for_each_edge_into(
            leaf.node, [&](Edge edge) { predecessors.push_back(edge.from); });
        std::optional<ReachingEvaluations> reaching =
            trace_evaluations(facts_, expression, std::move(predecessors), known_);
        if (reaching) known_.try_emplace({expression, leaf.node}, *reaching);
        return reaching;
    }

    Facts& facts_;
    KnownEvaluations known_;
    std::unordered_map<const Statement*, std::vector<Redundancy>> by_leaf_;
};

void offer_reuse(PassContext& context, const Redundancy& redundancy) {
    const ExprRef use = redundancy.occurrence;
    const ReachingEvaluations& reaching = redundancy.reaching;
    const std::string shown = context.quoted(*use.expr);
    if (const VariableId holder = reaching.holder(); holder != no_id) {
        const std::string name = context.function().scope().name_of(holder);
        return context.offer_replacement(
            use, name, fmt::format("Reuse {} instead of evaluating {} again", quote(name), shown),
            fmt::format("{} is available in {}", shown, quote(name)));
    }
    const std::string title = fmt::format("Keep {} in a variable, and reuse it here", shown);
    if (!reaching.can_be_saved) {
        return context.refuse(use.range(), title,
                              "The earlier evaluation cannot be taken out of its statement");
    }
    PassStep step{use.range(), title,
                  fmt::format("{} is available: every path to here has evaluated it", shown),
                  [use, &reaching](Rewriter& rewriter) {
                      const std::string name =
                          rewriter.declarations().add_fresh(name_for(*use.expr));
                      reaching.save_in(rewriter, name);
                      rewriter.replace(use, name);
                  }};
    step.claim(reaching.sources);
    context.offer(std::move(step));
}

}  // namespace

void reuse_available(PassContext& context, const Statement& statement) {
    if (!statement.is_leaf()) return;
    for (const Redundancy& redundancy : context.facts().get<Redundancies>().in(statement)) {
        offer_reuse(context, redundancy);
    }
}

bool can_be_reused(Facts& facts, const Statement& leaf, const Expr& expr) {
    return std::ranges::any_of(facts.get<Redundancies>().in(leaf), [&](const Redundancy& found) {
        return found.is_removable() && found.occurrence.range().contains(leaf.range_of(expr));
    });
}

}  // namespace tipls
