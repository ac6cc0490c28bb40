#pragma once

#include "analysis/interprocedural/points_to.hpp"

namespace tipls {

/// A set of cells, with ConstraintTable::outside for the untracked ones. The top is every cell.
using CellSet = BoundedSet<ConstraintId>;

/// The cells to which a chain of pointers, fields and elements may lead.
/// The language has no global variables, so the only existing cells that a call can touch are `M`
/// and those that its arguments reach.
class Reachability {
public:
    /// The cells that some values lead to, and `M` with what it leads to.
    class Region {
    public:
        /// Those of `cells` that are in the region.
        CellSet filter(const CellSet& cells);
        bool may_contain(ConstraintId tracked_cell) const {
            return cells_.may_contain(tracked_cell);
        }

    private:
        friend class Reachability;

        Region(Reachability& reachability, std::vector<ConstraintId> roots);
        void add_outside();

        Reachability& reachability_;
        /// Empty once `cells_` is complete. Until then, it may lack `outside`.
        std::vector<ConstraintId> roots_;
        CellSet cells_;
    };

    Reachability(const PointsTo& points_to, QueryGraph& queries);

    /// The cells in the points-to set of this constraint, without those that they lead to.
    CellSet cells_at(ConstraintId constraint) { return cells_at_(constraint); }
    Region from_arguments(ConstraintId call);
    Region from_parameters(ConstraintId function) { return {*this, parameters_of(function)}; }
    /// The cells that are still reachable when the function has returned.
    Region outliving(ConstraintId function);

private:
    std::vector<ConstraintId> parameters_of(ConstraintId function) const;
    std::vector<ConstraintId> objects_next_to(ConstraintId id) const;
    CellSet evaluate_cells_at(ConstraintId id) const;
    CellSet evaluate_tracked(ConstraintId id);
    bool evaluate_outside(ConstraintId id);

    const PointsTo& points_to_;
    const ConstraintTable& constraints_;
    QueryGraph::Results<CellSet> cells_at_;
    /// The tracked cells that a value leads to, or the contents of an object.
    QueryGraph::Results<CellSet> tracked_beyond_;
    /// Whether it leads to any other cell. This is kept apart since few results need to know, and
    /// one half-typed statement can change it all over the program.
    QueryGraph::Results<bool> leads_outside_;
};

}  // namespace tipls
