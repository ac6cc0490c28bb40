#include "analysis/interprocedural/reachability.hpp"

#include <algorithm>
#include <utility>

namespace tipls {

Reachability::Region::Region(Reachability& reachability, std::vector<ConstraintId> roots)
    : reachability_(reachability), roots_(std::move(roots)) {
    roots_.push_back(ConstraintTable::flat_memory);
    const bool is_tracked = reachability.points_to_.is_tracked(ConstraintTable::flat_memory);
    cells_ = ConstraintSet{is_tracked ? ConstraintTable::flat_memory : ConstraintTable::outside};
    for (const ConstraintId root : roots_)
        cells_ = join(cells_, reachability.tracked_beyond_(root));
    // One more member would turn the set into the top.
    if (cells_.ids().has_more_than(CellSet::max_size - 1)) add_outside();
}

CellSet Reachability::Region::filter(const CellSet& cells) {
    if (cells.may_contain(ConstraintTable::outside)) add_outside();
    return meet(cells, cells_);
}

void Reachability::Region::add_outside() {
    for (const ConstraintId root : std::exchange(roots_, {})) {
        if (reachability_.leads_outside_(root))
            cells_ = join(cells_, CellSet(ConstraintSet{ConstraintTable::outside}));
    }
}

Reachability::Reachability(const PointsTo& points_to, QueryGraph& queries)
    : points_to_(points_to),
      constraints_(points_to.constraints()),
      cells_at_(queries, [this](ConstraintId id) { return evaluate_cells_at(id); }),
      tracked_beyond_(
          queries, [this](ConstraintId id) { return evaluate_tracked(id); },
          [this](ConstraintId id) { return objects_next_to(id); }),
      leads_outside_(
          queries, [this](ConstraintId id) { return evaluate_outside(id); },
          [this](ConstraintId id) { return objects_next_to(id); }) {}

Reachability::Region Reachability::from_arguments(ConstraintId call) {
    std::vector<ConstraintId> arguments;
    constraints_.for_each_argument(call, [&](ConstraintId value) { arguments.push_back(value); });
    return {*this, std::move(arguments)};
}

Reachability::Region Reachability::outliving(ConstraintId function) {
    std::vector<ConstraintId> roots = parameters_of(function);
    roots.push_back(ConstraintTable::result_of(function));
    return {*this, std::move(roots)};
}

std::vector<ConstraintId> Reachability::parameters_of(ConstraintId function) const {
    std::vector<ConstraintId> parameters;
    parameters.reserve(constraints_[function].number);
    for (std::uint32_t index = 0; index < constraints_[function].number; ++index) {
        parameters.push_back(ConstraintTable::parameter_of(function, index));
    }
    return parameters;
}

/// The objects that a value or a cell points to, or the cells that a record or an array has.
std::vector<ConstraintId> Reachability::objects_next_to(ConstraintId id) const {
    const Constraint::Kind kind = constraints_[id].kind;
    if (kind == Constraint::Kind::record || kind == Constraint::Kind::array)
        return points_to_.cells_in(id);
    std::vector<ConstraintId> objects = points_to_[id].ids().elements();
    std::erase_if(objects, [&](ConstraintId object) {
        return object == ConstraintTable::null || object == ConstraintTable::integer ||
               constraints_[object].kind == Constraint::Kind::function;
    });
    return objects;
}

CellSet Reachability::evaluate_cells_at(ConstraintId id) const {
    const PointsToSet& targets = points_to_[id];
    if (targets.is_top()) return ConstraintSet{ConstraintTable::outside};
    ConstraintSet cells = targets.ids();
    targets.ids().for_each([&](ConstraintId cell) {
        if (points_to_.is_tracked(cell)) return;
        cells.erase(cell);
        cells.insert(ConstraintTable::outside);
    });
    return cells;
}

CellSet Reachability::evaluate_tracked(ConstraintId id) {
    ConstraintSet cells;
    CellSet further;
    for (const ConstraintId object : objects_next_to(id)) {
        if (constraints_[object].is_cell() && points_to_.is_tracked(object)) cells.insert(object);
        further = join(further, tracked_beyond_(object));
    }
    return join(CellSet(std::move(cells)), further);
}

bool Reachability::evaluate_outside(ConstraintId id) {
    // A record that has escaped may have been given fields that we have not seen.
    const bool is_open = constraints_[id].kind == Constraint::Kind::record
                             ? points_to_.has_escaped(id)
                             : points_to_[id].is_top();
    return is_open || std::ranges::any_of(objects_next_to(id), [&](ConstraintId object) {
               return (constraints_[object].is_cell() && !points_to_.is_tracked(object)) ||
                      leads_outside_(object);
           });
}

}  // namespace tipls
