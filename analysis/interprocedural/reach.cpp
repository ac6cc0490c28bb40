#include "analysis/interprocedural/reach.hpp"

namespace tipls {

Cells Reach::Equations::beyond(const Targets& targets, auto&& get) const {
    Cells cells = targets.is_top() ? ConstraintSet{LinkedConstraints::outside} : ConstraintSet{};
    targets.ids().for_each([&](ConstraintId target) { cells = join(cells, get(target)); });
    return cells;
}

Cells Reach::Equations::evaluate(ConstraintId object, auto&& get) const {
    if (points_to.steps()[object].is_cell()) {
        const ConstraintId cell =
            points_to.is_followed(object) ? object : LinkedConstraints::outside;
        return join(Cells(ConstraintSet{cell}), beyond(points_to[object], get));
    }
    // A record that has escaped may have been given fields that we have not seen.
    const bool is_open =
        points_to.has_escaped(object) && points_to.steps()[object].kind == Constraint::Kind::record;
    Cells cells = is_open ? ConstraintSet{LinkedConstraints::outside} : ConstraintSet{};
    points_to.steps().for_each_cell_in(object, [&](ConstraintId cell) {
        if (!cells.is_top()) cells = join(cells, get(cell));
    });
    return cells;
}

Cells Reach::cells_at(ConstraintId step) const {
    const Targets targets = equations_.points_to[step];
    if (targets.is_top()) return ConstraintSet{LinkedConstraints::outside};
    ConstraintSet cells = targets.ids();
    targets.ids().for_each([&](ConstraintId cell) {
        if (equations_.points_to.is_followed(cell)) return;
        cells.erase(cell);
        cells.insert(LinkedConstraints::outside);
    });
    return cells;
}

Cells Reach::from(ConstraintId first, std::uint32_t count) {
    const auto solve = [&](ConstraintId object) { return solver_.value_of(object); };
    Cells cells = solve(LinkedConstraints::flat_memory);
    for (ConstraintId step = first; step < first + count; ++step) {
        cells = join(cells, equations_.beyond(equations_.points_to[step], solve));
    }
    return cells;
}

}  // namespace tipls
