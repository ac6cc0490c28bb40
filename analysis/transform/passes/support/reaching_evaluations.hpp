/// Where the value of an available expression comes from, and how to keep it in a variable.

#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "analysis/dataflow/framework/facts.hpp"
#include "analysis/transform/editing/rewriter.hpp"

namespace tipls {

struct ReachingEvaluations {
    /// The evaluations, one of which is the latest on each path. In source order.
    std::vector<ExprRef> sources;
    VariableSet written_since;
    /// Whether each source can be evaluated ahead of its statement, into a new variable.
    bool can_be_saved = true;

    void add(const ReachingEvaluations& other);
    /// The variable to which all sources assign the value, if it still has it. Otherwise no_id.
    VariableId holder() const;
    /// Rewrites the sources so that they leave their value in this variable.
    void save_in(Rewriter& rewriter, const std::string& name) const;
    /// For a cached result that is built on this one: it depends on the sources' statements too.
    void note_read(const Graph& graph) const;

    bool operator==(const ReachingEvaluations&) const = default;
};

/// An earlier result, if the node evaluates the expression although it is available. Otherwise
/// null.
using KnownEvaluations = std::function<const ReachingEvaluations*(NodeId)>;

/// The ReachingEvaluations of a point that only `evaluation` reaches.
ReachingEvaluations reaching_from(Facts& facts, const Statement& leaf,
                                  const Evaluation& evaluation);

/// Follows a repeated expression back from some nodes, after which it must be available. Returns
/// nothing if the sources are too far away.
std::optional<ReachingEvaluations> trace_evaluations(Facts& facts, ExpressionId expression,
                                                     std::vector<NodeId> from,
                                                     const KnownEvaluations& known = {});

}  // namespace tipls
