#include "analysis/interprocedural/reachability.hpp"

namespace tipls {

CellSet Reachability::Equations::beyond(const PointsToSet& targets, auto&& get) const {
    CellSet cells = targets.is_top() ? ConstraintSet{LinkedConstraints::outside} : ConstraintSet{};
    targets.ids().for_each([&](ConstraintId target) { cells = join(cells, get(target)); });
    return cells;
}

CellSet Reachability::Equations::evaluate(ConstraintId object, auto&& get) const {
    if (points_to.constraints()[object].is_cell()) {
        const ConstraintId cell =
            points_to.is_tracked(object) ? object : LinkedConstraints::outside;
        return join(CellSet(ConstraintSet{cell}), beyond(points_to[object], get));
    }
    // A record that has escaped may have been given fields that we have not seen.
    const bool is_open = points_to.has_escaped(object) &&
                         points_to.constraints()[object].kind == Constraint::Kind::record;
    CellSet cells = is_open ? ConstraintSet{LinkedConstraints::outside} : ConstraintSet{};
    points_to.constraints().for_each_cell_in(object, [&](ConstraintId cell) {
        if (!cells.is_top()) cells = join(cells, get(cell));
    });
    return cells;
}

CellSet Reachability::cells_at(ConstraintId constraint) const {
    const PointsToSet targets = equations_.points_to[constraint];
    if (targets.is_top()) return ConstraintSet{LinkedConstraints::outside};
    ConstraintSet cells = targets.ids();
    targets.ids().for_each([&](ConstraintId cell) {
        if (equations_.points_to.is_tracked(cell)) return;
        cells.erase(cell);
        cells.insert(LinkedConstraints::outside);
    });
    return cells;
}

CellSet Reachability::from(ConstraintId first, std::uint32_t count) {
    const auto solve = [&](ConstraintId object) { return solver_.value_of(object); };
    CellSet cells = solve(LinkedConstraints::flat_memory);
    for (ConstraintId constraint = first; constraint < first + count; ++constraint) {
        cells = join(cells, equations_.beyond(equations_.points_to[constraint], solve));
    }
    return cells;
}

}  // namespace tipls
