#pragma once

#include "analysis/whole_program/points_to.hpp"

namespace tipls {

/// Cells by their StepIds, with LinkedSteps::outside for those that are not followed. The top is
/// every cell.
using Cells = BoundedSet;

/// The cells to which a chain of pointers, fields and elements may lead. The language has no global
/// variables, so of all that exists when a call begins, it can touch only `M` and what its
/// arguments reach.
class Reach {
public:
    explicit Reach(const PointsTo& points_to) : equations_{points_to} {}
    Reach(const Reach&) = delete;
    Reach& operator=(const Reach&) = delete;

    /// The cells that are the value of this step, and no others.
    Cells cells_at(StepId step) const;
    /// All that `M` and the values of `count` steps in a row lead to.
    Cells from(StepId first, std::uint32_t count);

private:
    struct Equations {
        using Unknown = StepId;
        using Value = Cells;

        const PointsTo& points_to;

        Cells evaluate(StepId object, auto&& get) const;
        Cells beyond(const Targets& targets, auto&& get) const;
    };

    Equations equations_;
    RecursiveSolver<Equations> solver_{equations_};
};

}  // namespace tipls
