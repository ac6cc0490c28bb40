#pragma once

#include <vector>

#include "analysis/interprocedural/by_site.hpp"
#include "analysis/interprocedural/summaries.hpp"

namespace tipls {

/// All that one function sees of the points-to sets and summaries. It numbers cells in the
/// function's own way, as MemoryModel describes. So an edit elsewhere changes the view only if it
/// matters here.
struct LocalView {
    struct Site {
        Effects effects;  ///< For a load or a store, `reads` are its cells.
        MustFacts must_facts;

        bool operator==(const Site&) const = default;
    };

    BySite<Site> sites;
    VariableSet all_cells;
    VariableSet outliving_cells;
    /// The cell that has each number from Scope::first_spare_id() on, or no_id.
    std::vector<ConstraintId> numbered;

    /// A cell keeps the number that it has in `old`.
    static LocalView of(ConstraintId function, const LocalView& old, const LoweredProgram& program,
                        const PointsTo& points_to, Reachability& reachability,
                        Summaries& summaries);

    /// Whether the two give the same answers for all statements that both know.
    bool agrees_with(const LocalView& other) const {
        return all_cells == other.all_cells && outliving_cells == other.outliving_cells &&
               sites.agrees_with(other.sites);
    }
};

}  // namespace tipls
