#include "analysis/interprocedural/points_to.hpp"

#include <utility>

namespace tipls {
namespace {

bool all_targets(const Targets& targets, auto&& test) {
    bool holds = !targets.is_top() && !targets.empty();
    targets.ids().for_each([&](ConstraintId target) { holds = holds && test(target); });
    return holds;
}

}  // namespace

PointsTo::PointsTo(LinkedConstraints::Functions functions)
    : steps_(std::move(functions)), marks_(steps_.size()) {
    solver_.update(LinkedConstraints::flat_memory, ConstraintSet{LinkedConstraints::integer});
    for (const FunctionIndex index : steps_.starts()) {
        const ConstraintId start = steps_.first_of(index);
        enter(start);
        for (std::uint32_t parameter = 0; parameter < steps_[start].number; ++parameter) {
            solver_.update(LinkedConstraints::parameter_of(start, parameter),
                           ConstraintSet{LinkedConstraints::integer});
        }
    }
}

Targets PointsTo::evaluate(ConstraintId id, auto& get) {
    if (has_escaped(id)) return evaluate_escaped(id);
    const Constraint step = steps_[id];
    switch (step.kind) {
        using enum Constraint::Kind;
    case null: return ConstraintSet{LinkedConstraints::null};
    case integer: return ConstraintSet{LinkedConstraints::integer};
    case flat_memory: return ConstraintSet{LinkedConstraints::flat_memory};
    case anything: return Targets::top();
    case address: return ConstraintSet{step.a};
    case argument: return get(step.a);
    case either: return unite(get(step.a), get(step.b));
    case pointees:
    case fields:
    case fields_to_write:
    case elements: return cells_in(step, get(step.a));
    case load: {
        const Targets cells = get(step.a);
        Targets contents = cells.is_top() ? cells : Targets{};
        cells.ids().for_each([&](ConstraintId source) { contents = unite(contents, get(source)); });
        return contents;
    }
    case call: return evaluate_call(id, get);
    case assign: solver_.update(step.a, get(step.b)); break;
    case store: {
        const Targets cells = get(step.a);
        const Targets value = get(step.b);
        if (cells.is_top()) escape(value);
        cells.ids().for_each([&](ConstraintId target) { solver_.update(target, value); });
        break;
    }
    case pin:
        get(step.a).ids().for_each([&](ConstraintId target) { marks_[target].is_pinned = true; });
        break;
    case leak: escape(get(step.a)); break;
    default: break;
    }
    return {};
}

Targets PointsTo::evaluate_call(ConstraintId id, auto& get) {
    const Constraint step = steps_[id];
    const Targets callees = get(step.a);
    bool is_unknown = callees.is_top();
    Targets result;
    callees.ids().for_each([&](ConstraintId callee) {
        if (steps_[callee].kind != Constraint::Kind::function) return;
        enter(callee);
        if (steps_[callee].number != step.number) {
            is_unknown = true;
            return;
        }
        for (std::uint32_t index = 0; index < step.number; ++index) {
            solver_.update(LinkedConstraints::parameter_of(callee, index),
                           get(LinkedConstraints::argument_of(id, index)));
        }
        result = unite(result, get(LinkedConstraints::result_of(callee)));
    });
    if (!is_unknown) return result;
    for (std::uint32_t index = 0; index < step.number; ++index) {
        escape(get(LinkedConstraints::argument_of(id, index)));
    }
    return unite(result, Targets::top());
}

void PointsTo::solve() {
    solver_.value_of(LinkedConstraints::null);
    release_uncalled_functions();
    solver_.value_of(LinkedConstraints::null);
}

void PointsTo::dismantle() {
    for (ConstraintId step = 0; step < steps_.size(); ++step) {
        check_cancelled();
        solver_.forget(step);
    }
}

Targets PointsTo::operator[](ConstraintId step) const {
    return solver_.value_of(step);
}

/// Whoever holds it may put anything in it, or call it with anything, and gets what comes out.
Targets PointsTo::evaluate_escaped(ConstraintId object) {
    const Constraint step = steps_[object];
    steps_.for_each_cell_in(object, [&](ConstraintId cell) { escape(cell); });
    if (step.kind == Constraint::Kind::function) {
        enter(object);
        solver_.update(LinkedConstraints::result_of(object), Targets::top());
        for (std::uint32_t index = 0; index < step.number; ++index) {
            solver_.update(LinkedConstraints::parameter_of(object, index), Targets::top());
        }
    }
    return step.is_cell() ? Targets::top() : Targets{};
}

/// A target of the wrong kind has no cell to give: the run traps there.
Targets PointsTo::cells_in(const Constraint& access, const Targets& operand) {
    if (operand.is_top()) return operand;
    ConstraintSet cells =
        access.kind == Constraint::Kind::pointees ? operand.ids() : ConstraintSet{};
    operand.ids().for_each([&](ConstraintId target) {
        const Constraint object = steps_[target];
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
    const ConstraintId field = steps_.field_of(record, name);
    if (field == marks_.size()) {
        marks_.emplace_back();
        if (has_escaped(record)) escape(field);
    }
    return field;
}

void PointsTo::enter(ConstraintId function) {
    if (marks_[function].is_entered) return;
    marks_[function].is_entered = true;
    schedule_steps_of(steps_.owner_of(function));
}

void PointsTo::schedule_steps_of(FunctionIndex function) {
    for (ConstraintId step = steps_.end_of(function); step-- > steps_.first_of(function);) {
        solver_.schedule(step);
    }
}

void PointsTo::release_uncalled_functions() {
    bool has_any = false;
    for (FunctionIndex index = 0; index < steps_.functions().size(); ++index) {
        if (marks_[steps_.first_of(index)].is_entered) continue;
        escape(steps_.first_of(index));
        has_any = true;
    }
    // The solver has forgotten who read what, and learns it again from one more evaluation each.
    for (FunctionIndex index = 0; has_any && index < steps_.functions().size(); ++index) {
        if (marks_[steps_.first_of(index)].is_entered) schedule_steps_of(index);
    }
}

void PointsTo::escape(ConstraintId object) {
    if (object == LinkedConstraints::null || object == LinkedConstraints::integer ||
        has_escaped(object))
        return;
    marks_[object].has_escaped = true;
    solver_.schedule(object);
}

void PointsTo::escape(const Targets& targets) {
    targets.ids().for_each([&](ConstraintId object) { escape(object); });
}

/// The top covers only what has escaped, so whatever it swallows escapes.
Targets PointsTo::unite(const Targets& a, const Targets& b) {
    Targets both = join(a, b);
    if (both.is_top()) {
        escape(a);
        escape(b);
    }
    return both;
}

bool PointsTo::may_trap(ConstraintId id) const {
    const Constraint& step = steps_[id];
    const auto is_a = [&](Constraint::Kind kind) {
        return [this, kind](ConstraintId target) { return steps_[target].kind == kind; };
    };
    switch (step.kind) {
        using enum Constraint::Kind;
    case pointees:
        // Where records are values, an assignment to the record can take a field away.
        return !all_targets((*this)[step.a], [&](ConstraintId target) {
            return steps_[target].is_cell() && steps_[target].kind != field;
        });
    case fields:
        return !all_targets((*this)[step.a], is_a(record)) ||
               !all_targets((*this)[id],
                            [&](ConstraintId found) { return !steps_.is_added_field(found); });
    case fields_to_write: return !all_targets((*this)[step.a], is_a(record));
    case elements:
        return !all_targets((*this)[step.a], [&](ConstraintId target) {
            const Constraint& object = steps_[target];
            return object.kind == array && object.number != no_id && step.number < object.number;
        });
    case length: return !all_targets((*this)[step.a], is_a(array));
    case call: return calls_unknown(id) || !all_targets((*this)[step.a], is_a(function));
    default: return false;
    }
}

bool PointsTo::calls_unknown(ConstraintId call) const {
    const Targets callees = (*this)[steps_[call].a];
    bool has_function = false;
    bool has_misfit = false;
    callees.ids().for_each([&](ConstraintId callee) {
        if (steps_[callee].kind != Constraint::Kind::function) return;
        has_function = true;
        has_misfit = has_misfit || steps_[callee].number != steps_[call].number;
    });
    return !has_function || has_misfit;
}

}  // namespace tipls
