#include "analysis/tables/analyses.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "analysis/dataflow/available.hpp"
#include "analysis/dataflow/available_assignments.hpp"
#include "analysis/dataflow/constants.hpp"
#include "analysis/dataflow/copies.hpp"
#include "analysis/dataflow/delayable.hpp"
#include "analysis/dataflow/dominators.hpp"
#include "analysis/dataflow/initialized.hpp"
#include "analysis/dataflow/intervals.hpp"
#include "analysis/dataflow/liveness.hpp"
#include "analysis/dataflow/reaching.hpp"
#include "analysis/dataflow/signs.hpp"
#include "analysis/dataflow/true_liveness.hpp"
#include "analysis/dataflow/very_busy.hpp"
#include "analysis/tables/conclusions.hpp"
#include "analysis/tables/pointer_facts.hpp"
#include "analysis/tables/rows.hpp"

namespace tipls {
namespace {

/// Without the cells of memory, which would change in a trace where nothing can be seen to.
struct LivenessOfVariables : Liveness {
    explicit LivenessOfVariables(const Flow& flow)
        : variables(flow.function().scope().variables()) {}

    Domain transfer(const Node& node, Domain live) const {
        return Liveness::transfer(node, std::move(live)) & variables;
    }

    IdSet variables;
};

}  // namespace

std::span<const AnalysisInfo> all_analyses() {
    static constexpr auto analyses = std::to_array<AnalysisInfo>({
        SetRow<LivenessOfVariables, &Speller::variable>::named("live", "Live variables"),
        SetRow<TrueLiveness, &Speller::variable>::named("truly-live", "Truly live variables"),
        SetRow<VeryBusy, &Speller::term>::named("very-busy", "Very busy expressions"),
        SetRow<Available, &Speller::term>::named("available", "Available expressions"),
        SetRow<AvailableAssignments, &Speller::assignment>::named("available-assignments",
                                                                  "Available assignments"),
        SetRow<Reaching, &Speller::definition, def_use_table>::named("reaching",
                                                                     "Reaching definitions"),
        SetRow<Initialized, &Speller::variable>::named("initialized", "Initialised variables"),
        ValueRow<Constant>::named("constants", "Constant propagation"),
        SetRow<Copies, &Speller::assignment>::named("copies", "Available copies"),
        ValueRow<Interval>::named("intervals", "Intervals"),
        ValueRow<Sign>::named("signs", "Signs"),
        SetRow<Delayable, &Speller::assignment>::named("delayable", "Delayable assignments"),
        SetRow<Dominators, &Speller::node, natural_loops_table>::named("dominators", "Dominators"),
        {"points-to", "Points-to sets", open_points_to},
    });
    return analyses;
}

std::vector<std::string> analysis_names() {
    std::vector<std::string> names;
    for (const AnalysisInfo& analysis : all_analyses()) names.emplace_back(analysis.name);
    return names;
}

const AnalysisInfo* analysis_named(std::string_view name) {
    const auto found = std::ranges::find(all_analyses(), name, &AnalysisInfo::name);
    return found == all_analyses().end() ? nullptr : &*found;
}

}  // namespace tipls
