#pragma once

#include "analysis/interprocedural/points_to.hpp"

namespace tipls {

/// Cells by their StepIds, with LinkedConstraints::outside for those that are not followed. The top
/// is every cell.
using Cells = BoundedSet<ConstraintId>;

/// The cells to which a chain of pointers, fields and elements may lead. The language has no global
/// variables, so of all that exists when a call begins, it can touch only `M` and what its
/// arguments reach.
class Reach {
public:
    explicit Reach(const PointsTo& points_to) : equations_{points_to} {}
    Reach(const Reach&) = delete;
    Reach& operator=(const Reach&) = delete;

    /// The cells that are the value of this step, and no others.
    Cells cells_at(ConstraintId step) const;
    /// All that `M` and the values of `count` steps in a row lead to.
    Cells from(ConstraintId first, std::uint32_t count);

private:
    struct Equations {
        using Unknown = ConstraintId;
        using Value = Cells;

        const PointsTo& points_to;

        Cells evaluate(ConstraintId object, auto&& get) const;
        Cells beyond(const Targets& targets, auto&& get) const;
    };

    Equations equations_;
    RecursiveSolver<Equations> solver_{equations_};
};

}  // namespace tipls
