#include "analysis/interprocedural/points_to.hpp"

#include <utility>

namespace tipls {
namespace {

bool all_targets(const PointsToSet& targets, auto&& test) {
    bool holds = !targets.is_top() && !targets.empty();
    targets.ids().for_each([&](ConstraintId target) { holds = holds && test(target); });
    return holds;
}

}  // namespace

PointsTo::PointsTo(LinkedConstraints::Functions functions)
    : constraints_(std::move(functions)), marks_(constraints_.size()) {
    solver_.update(LinkedConstraints::flat_memory, ConstraintSet{LinkedConstraints::integer});
    for (const FunctionIndex index : constraints_.starts()) {
        const ConstraintId start = constraints_.first_of(index);
        enter(start);
        for (std::uint32_t parameter = 0; parameter < constraints_[start].number; ++parameter) {
            solver_.update(LinkedConstraints::parameter_of(start, parameter),
                           ConstraintSet{LinkedConstraints::integer});
        }
    }
}

PointsToSet PointsTo::evaluate(ConstraintId id, auto& get) {
    if (has_escaped(id)) return evaluate_escaped(id);
    const Constraint constraint = constraints_[id];
    switch (constraint.kind) {
        using enum Constraint::Kind;
    case null: return ConstraintSet{LinkedConstraints::null};
    case integer: return ConstraintSet{LinkedConstraints::integer};
    case flat_memory: return ConstraintSet{LinkedConstraints::flat_memory};
    case anything: return PointsToSet::top();
    case address: return ConstraintSet{constraint.a};
    case argument: return get(constraint.a);
    case either: return unite(get(constraint.a), get(constraint.b));
    case pointees:
    case fields:
    case fields_to_write:
    case elements: return cells_in(constraint, get(constraint.a));
    case load: {
        const PointsToSet cells = get(constraint.a);
        PointsToSet contents = cells.is_top() ? cells : PointsToSet{};
        cells.ids().for_each([&](ConstraintId source) { contents = unite(contents, get(source)); });
        return contents;
    }
    case call: return evaluate_call(id, get);
    case assign: solver_.update(constraint.a, get(constraint.b)); break;
    case store: {
        const PointsToSet cells = get(constraint.a);
        const PointsToSet value = get(constraint.b);
        if (cells.is_top()) escape(value);
        cells.ids().for_each([&](ConstraintId target) { solver_.update(target, value); });
        break;
    }
    case pin:
        get(constraint.a).ids().for_each([&](ConstraintId target) {
            marks_[target].is_pinned = true;
        });
        break;
    case leak: escape(get(constraint.a)); break;
    default: break;
    }
    return {};
}

PointsToSet PointsTo::evaluate_call(ConstraintId id, auto& get) {
    const Constraint constraint = constraints_[id];
    const PointsToSet callees = get(constraint.a);
    bool is_unknown = callees.is_top();
    PointsToSet result;
    callees.ids().for_each([&](ConstraintId callee) {
        if (constraints_[callee].kind != Constraint::Kind::function) return;
        enter(callee);
        if (constraints_[callee].number != constraint.number) {
            is_unknown = true;
            return;
        }
        for (std::uint32_t index = 0; index < constraint.number; ++index) {
            solver_.update(LinkedConstraints::parameter_of(callee, index),
                           get(LinkedConstraints::argument_of(id, index)));
        }
        result = unite(result, get(LinkedConstraints::result_of(callee)));
    });
    if (!is_unknown) return result;
    for (std::uint32_t index = 0; index < constraint.number; ++index) {
        escape(get(LinkedConstraints::argument_of(id, index)));
    }
    return unite(result, PointsToSet::top());
}

void PointsTo::solve() {
    solver_.value_of(LinkedConstraints::null);
    release_uncalled_functions();
    solver_.value_of(LinkedConstraints::null);
}

void PointsTo::dismantle() {
    for (ConstraintId constraint = 0; constraint < constraints_.size(); ++constraint) {
        check_cancelled();
        solver_.forget(constraint);
    }
}

PointsToSet PointsTo::operator[](ConstraintId constraint) const {
    return solver_.value_of(constraint);
}

/// Unknown code may store anything in an escaped object or call it with anything, and whatever it
/// gets out of the object escapes too.
PointsToSet PointsTo::evaluate_escaped(ConstraintId object) {
    const Constraint constraint = constraints_[object];
    constraints_.for_each_cell_in(object, [&](ConstraintId cell) { escape(cell); });
    if (constraint.kind == Constraint::Kind::function) {
        enter(object);
        solver_.update(LinkedConstraints::result_of(object), PointsToSet::top());
        for (std::uint32_t index = 0; index < constraint.number; ++index) {
            solver_.update(LinkedConstraints::parameter_of(object, index), PointsToSet::top());
        }
    }
    return constraint.is_cell() ? PointsToSet::top() : PointsToSet{};
}

/// An object of the wrong kind adds no cell, since the run traps there.
PointsToSet PointsTo::cells_in(const Constraint& access, const PointsToSet& operand) {
    if (operand.is_top()) return operand;
    ConstraintSet cells =
        access.kind == Constraint::Kind::pointees ? operand.ids() : ConstraintSet{};
    operand.ids().for_each([&](ConstraintId target) {
        const Constraint object = constraints_[target];
        if (access.kind == Constraint::Kind::pointees) {
            if (!object.is_cell()) cells.erase(target);
        } else if (access.kind == Constraint::Kind::elements) {
            if (object.kind == Constraint::Kind::array) cells.insert(target + 1);
        } else if (object.kind == Constraint::Kind::record) {
            cells.insert(field_of(target, access.number));
        }
    });
    return cells;
}

ConstraintId PointsTo::field_of(ConstraintId record, std::uint32_t name) {
    const ConstraintId field = constraints_.field_of(record, name);
    if (field == marks_.size()) {
        marks_.emplace_back();
        if (has_escaped(record)) escape(field);
    }
    return field;
}

void PointsTo::enter(ConstraintId function) {
    if (marks_[function].is_entered) return;
    marks_[function].is_entered = true;
    schedule_constraints_of(constraints_.owner_of(function));
}

void PointsTo::schedule_constraints_of(FunctionIndex function) {
    for (ConstraintId constraint = constraints_.end_of(function);
         constraint-- > constraints_.first_of(function);) {
        solver_.schedule(constraint);
    }
}

void PointsTo::release_uncalled_functions() {
    bool has_any = false;
    for (FunctionIndex index = 0; index < constraints_.functions().size(); ++index) {
        if (marks_[constraints_.first_of(index)].is_entered) continue;
        escape(constraints_.first_of(index));
        has_any = true;
    }
    // The solver has forgotten who read what, and learns it again from one more evaluation each.
    for (FunctionIndex index = 0; has_any && index < constraints_.functions().size(); ++index) {
        if (marks_[constraints_.first_of(index)].is_entered) schedule_constraints_of(index);
    }
}

void PointsTo::escape(ConstraintId object) {
    if (object == LinkedConstraints::null || object == LinkedConstraints::integer ||
        has_escaped(object))
        return;
    marks_[object].has_escaped = true;
    solver_.schedule(object);
}

void PointsTo::escape(const PointsToSet& targets) {
    targets.ids().for_each([&](ConstraintId object) { escape(object); });
}

/// The top covers only what has escaped, so the members of a set that goes to the top escape.
PointsToSet PointsTo::unite(const PointsToSet& a, const PointsToSet& b) {
    PointsToSet both = join(a, b);
    if (both.is_top()) {
        escape(a);
        escape(b);
    }
    return both;
}

bool PointsTo::may_trap(ConstraintId id) const {
    const Constraint& constraint = constraints_[id];
    const auto is_a = [&](Constraint::Kind kind) {
        return [this, kind](ConstraintId target) { return constraints_[target].kind == kind; };
    };
    switch (constraint.kind) {
        using enum Constraint::Kind;
    case pointees:
        // Where records are values, an assignment to the record can take a field away.
        return !all_targets((*this)[constraint.a], [&](ConstraintId target) {
            return constraints_[target].is_cell() && constraints_[target].kind != field;
        });
    case fields:
        return !all_targets((*this)[constraint.a], is_a(record)) ||
               !all_targets((*this)[id], [&](ConstraintId found) {
                   return !constraints_.is_added_field(found);
               });
    case fields_to_write: return !all_targets((*this)[constraint.a], is_a(record));
    case elements:
        return !all_targets((*this)[constraint.a], [&](ConstraintId target) {
            const Constraint& object = constraints_[target];
            return object.kind == array && object.number != no_id &&
                   constraint.number < object.number;
        });
    case length: return !all_targets((*this)[constraint.a], is_a(array));
    case call: return calls_unknown(id) || !all_targets((*this)[constraint.a], is_a(function));
    default: return false;
    }
}

bool PointsTo::calls_unknown(ConstraintId call) const {
    const PointsToSet callees = (*this)[constraints_[call].a];
    bool has_function = false;
    bool has_wrong_arity = false;
    callees.ids().for_each([&](ConstraintId callee) {
        if (constraints_[callee].kind != Constraint::Kind::function) return;
        has_function = true;
        has_wrong_arity =
            has_wrong_arity || constraints_[callee].number != constraints_[call].number;
    });
    return !has_function || has_wrong_arity;
}

}  // namespace tipls
