#include "analysis/whole_program/reach.hpp"

namespace tipls {

Cells Reach::Equations::beyond(const Targets& targets, auto&& get) const {
    Cells cells = targets.is_top() ? IdSet{LinkedSteps::outside} : IdSet{};
    targets.ids().for_each([&](StepId target) { cells = join(cells, get(target)); });
    return cells;
}

Cells Reach::Equations::evaluate(StepId object, auto&& get) const {
    if (points_to.steps()[object].is_cell()) {
        const StepId cell = points_to.is_followed(object) ? object : LinkedSteps::outside;
        return join(Cells(IdSet{cell}), beyond(points_to[object], get));
    }
    // A record that has escaped may have been given fields that we have not seen.
    const bool is_open =
        points_to.has_escaped(object) && points_to.steps()[object].kind == Step::Kind::record;
    Cells cells = is_open ? IdSet{LinkedSteps::outside} : IdSet{};
    points_to.steps().for_each_cell_in(object, [&](StepId cell) {
        if (!cells.is_top()) cells = join(cells, get(cell));
    });
    return cells;
}

Cells Reach::cells_at(StepId step) const {
    const Targets targets = equations_.points_to[step];
    if (targets.is_top()) return IdSet{LinkedSteps::outside};
    IdSet cells = targets.ids();
    targets.ids().for_each([&](StepId cell) {
        if (equations_.points_to.is_followed(cell)) return;
        cells.erase(cell);
        cells.insert(LinkedSteps::outside);
    });
    return cells;
}

Cells Reach::from(StepId first, std::uint32_t count) {
    const auto solve = [&](StepId object) { return solver_.solve(object); };
    Cells cells = solve(LinkedSteps::flat_memory);
    for (StepId step = first; step < first + count; ++step) {
        cells = join(cells, equations_.beyond(equations_.points_to[step], solve));
    }
    return cells;
}

}  // namespace tipls
