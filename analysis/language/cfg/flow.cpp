#include "analysis/language/cfg/flow.hpp"

#include <algorithm>
#include <utility>

#include "analysis/base/cancellation.hpp"
#include "analysis/language/cfg/function.hpp"

namespace tipls {
namespace {

/// Up to this many cells are looked up one by one.
constexpr std::size_t few_cells = 64;

}  // namespace

Flow::Flow(const Function& function, const MemoryModel& model)
    : function_(function), graph_(function.graph()), model_(model) {
    for (std::uint32_t number = 0; number < graph_.limit(); ++number) {
        const NodeId id{number};
        check_cancelled();
        refresh(id);
        if (graph_.leaf(id) == nullptr) continue;
        for (const Expr& expr : graph_.leaf(id)->all_exprs) {
            if (expr.id == no_id || !function.expressions().reads_memory(expr.id)) continue;
            reads_of_loads_[expr.id] |= effects_of(expr, model).reads;
        }
    }
    for (const auto& [load, reads] : reads_of_loads_) {
        check_cancelled();
        if (reads.has_more_than(few_cells)) {
            wide_loads_.insert(load);
        } else {
            reads.for_each([&, id = load](VariableId cell) { loads_reading_[cell].insert(id); });
        }
    }
}

bool Flow::assumes_the_worst() const {
    return this == &function_.flow();
}

VariableSet Flow::reads_of(ExpressionId expression) const {
    const ExpressionTable& table = function_.expressions();
    if (!table.reads_memory(expression)) return table.variables_of(expression);
    const auto known = reads_of_loads_.find(expression);
    if (known != reads_of_loads_.end()) return known->second;
    return table.variables_of(expression) | model_.all_cells();
}

ExpressionSet Flow::killed_by(const VariableSet& writes, const ExpressionSet& expressions,
                              const ExpressionUniverse& universe) const {
    ExpressionSet killed;
    if (expressions.empty()) return killed;
    const auto try_each = [&](const ExpressionSet& candidates) {
        candidates.for_each([&](ExpressionId expression) {
            if (reads_of(expression).intersects(writes)) killed.insert(expression);
        });
    };
    if (writes.has_more_than(few_cells)) {
        try_each(expressions);
        return killed;
    }
    writes.for_each([&](VariableId written) {
        if (written < universe.mentioning.size())
            killed |= expressions & universe.mentioning[written];
        const auto loads = loads_reading_.find(written);
        if (loads != loads_reading_.end()) killed |= expressions & loads->second;
    });
    if (!universe.loads.empty() && writes.intersects(model_.all_cells())) {
        try_each(expressions & (assumes_the_worst() ? universe.loads : wide_loads_));
    }
    return killed;
}

const ExpressionUniverse& Flow::all_expressions() const {
    if (!all_expressions_) all_expressions_ = function_.expressions().all();
    return *all_expressions_;
}

bool Flow::refresh(NodeId id) {
    all_expressions_.reset();
    if (effects_.size() < graph_.limit()) effects_.resize(graph_.limit());
    Effects effects;
    if (id == exit_node) effects = effects_of_exit();
    if (graph_.leaf(id) != nullptr) effects = effects_of(*graph_.leaf(id), model_);
    // Keeping a variable live matters only if it is assigned, and costs a step for each node above.
    if (effects.is_opaque) effects.reads = function_.scope().assigned() | model_.all_cells();
    const bool changed = effects != effects_[id];
    effects_[id] = std::move(effects);
    return changed;
}

Effects Flow::effects_of_exit() const {
    VariableSet results = function_.live_at_exit().variables_in(function_.scope());
    // A result may be a pointer, and then what it points to is part of it.
    if (!results.empty()) results |= model_.outliving_cells();
    // The heap is always live. If it were not, an edit that adds the first load or call would
    // change the liveness of every node above it.
    results.insert(heap);
    return {.reads = results, .is_branch = true};
}

bool Node::never_completes() const {
    if (effects().is_unobservable() || !effects().touches_memory || effects().is_opaque)
        return false;
    bool stops = false;
    effects_of(*leaf(), flow_.model(), [&](const Evaluation& evaluation) {
        stops |= evaluation.is_unconditional && evaluation.expr.kind == ExprKind::call &&
                 flow_.model().never_returns(evaluation.expr);
    });
    return stops;
}

ExpressionSet Node::evaluates(const ExpressionUniverse& universe) const {
    const auto is_tracked = [&](const Expr& expr) {
        return expr.id != no_id && universe.all.contains(expr.id);
    };
    ExpressionSet evaluated;
    if (universe.all.empty() || leaf() == nullptr ||
        std::ranges::none_of(leaf()->all_exprs, is_tracked)) {
        return evaluated;
    }
    effects_of(*leaf(), flow_.model(), [&](const Evaluation& evaluation) {
        if (!evaluation.is_unconditional || !is_tracked(evaluation.expr)) return;
        const VariableSet& written = evaluation.effects_before.writes;
        if (written.empty() || !flow_.reads_of(evaluation.expr.id).intersects(written)) {
            evaluated.insert(evaluation.expr.id);
        }
    });
    return evaluated;
}

}  // namespace tipls
