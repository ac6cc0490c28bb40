#pragma once

#include "analysis/interprocedural/points_to.hpp"

namespace tipls {

/// A set of cells, with LinkedConstraints::outside for the untracked ones. The top is every cell.
using CellSet = BoundedSet<ConstraintId>;

/// The cells to which a chain of pointers, fields and elements may lead.
/// The language has no global variables, so the only existing cells that a call can touch are `M`
/// and those that its arguments reach.
class Reachability {
public:
    explicit Reachability(const PointsTo& points_to) : equations_{points_to} {}
    Reachability(const Reachability&) = delete;
    Reachability& operator=(const Reachability&) = delete;

    /// The cells in the points-to set of this constraint, without those that they lead to.
    CellSet cells_at(ConstraintId constraint) const;
    /// The cells that are reachable from `M`, and from the values of `count` consecutive
    /// constraints.
    CellSet from(ConstraintId first, std::uint32_t count);

private:
    struct Equations {
        using Unknown = ConstraintId;
        using Value = CellSet;

        const PointsTo& points_to;

        CellSet evaluate(ConstraintId object, auto&& get) const;
        CellSet beyond(const PointsToSet& targets, auto&& get) const;
    };

    Equations equations_;
    RecursiveSolver<Equations> solver_{equations_};
};

}  // namespace tipls
