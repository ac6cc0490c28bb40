/// Where the value of an available expression comes from, and how to keep it in a variable.

#pragma once

#include <map>
#include <optional>
#include <vector>

#include "analysis/transform/editing/hoist.hpp"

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
    /// The sources then leave their value in this variable.
    void save_in(Rewriter& rewriter, const std::string& name) const;
};

/// For the nodes that evaluate a term although it is available, where it comes from.
using KnownSupplies = std::map<std::pair<ExpressionId, NodeId>, ReachingEvaluations>;

/// The supply that is this one evaluation.
ReachingEvaluations supply_by(Facts& facts, const Statement& leaf, const Evaluation& evaluation);

/// Follows a repeated term back from some nodes, after which it must be available.
/// Nothing if the sources are too far away.
std::optional<ReachingEvaluations> trace_supply(Facts& facts, ExpressionId term,
                                                std::vector<NodeId> from,
                                                const KnownSupplies& known = {});

}  // namespace tipls
