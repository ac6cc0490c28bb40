/// The rules of Andersen's analysis, one for each kind of constraint. They apply in three strata:
///
///     0  A function's constraints count from the moment when a call from a start reaches it.
///     1  The other functions escape, since anyone may call them. All sets are then final.
///     2  The functions that a start calls without any test are marked.

#include "analysis/interprocedural/points_to_rules.hpp"

namespace tipls {
namespace {

class PointsToRule {
public:
    PointsToRule(ConstraintId id, ConstraintTable& constraints, PointsToSolver& solver)
        : id_(id), own_(constraints[id]), constraints_(constraints), solver_(solver) {}

    void apply() {
        switch (own_.kind) {
        case Kind::function: return apply_to_function();
        case Kind::array:
            if (has(id_, Mark::escaped)) escape(ConstraintTable::elements_of(id_));
            return;
        case Kind::field: return use_field(id_, Mark::declared);
        case Kind::flat_memory: return give(ConstraintSet{ConstraintTable::integer});
        case Kind::null:
        case Kind::integer: return give(ConstraintSet{id_});

        case Kind::anything: return give_once_called(PointsToSet::top());
        case Kind::address: return give_once_called(ConstraintSet{own_.a});
        case Kind::memory_cell:
            return give_once_called(ConstraintSet{ConstraintTable::flat_memory});
        case Kind::named_function:
        case Kind::named_callee: return give_once_called(get(own_.a));
        case Kind::holder:
            if (has(own_.a, Mark::copied)) give(ConstraintSet{own_.a});
            return;

        case Kind::either: return give(unite(get(own_.a), get(own_.b)));
        case Kind::pointees:
        case Kind::fields:
        case Kind::fields_to_write:
        case Kind::elements: return give(cells_in(get(own_.a)));
        case Kind::load: return give(load(get(own_.a)));
        case Kind::call: return give(call(get(own_.a)));

        case Kind::assign: return assign(own_.a, get(own_.b));
        case Kind::store: return store(get(own_.a), get(own_.b));
        case Kind::read: return mark(get(own_.a), Mark::read);
        case Kind::pin: return mark(get(own_.a), Mark::pinned);
        case Kind::leak: return escape(get(own_.a));
        case Kind::copied: return mark(own_.a, Mark::copied);
        case Kind::definition: return solver_.add(own_.a, {ConstraintSet{own_.b}});
        case Kind::start: return start(own_.a);
        case Kind::jumps: return mark(own_.a, Mark::jumps);
        default: return;
        }
    }

private:
    using Kind = Constraint::Kind;

    static constexpr int with_uncalled_functions = 1;
    static constexpr int with_final_sets = 2;

    /// Unknown code may call an escaped function with anything, and gets what it returns.
    void apply_to_function() {
        if (!has(id_, Mark::called) && solver_.has_reached(with_uncalled_functions)) escape(id_);
        if (!has(id_, Mark::escaped)) return;
        enter(id_);
        assign(ConstraintTable::result_of(id_), PointsToSet::top());
        assign_parameters(id_, PointsToSet::top());
    }

    void start(ConstraintId function) {
        enter(function);
        assign_parameters(function, ConstraintSet{ConstraintTable::integer});
        if (solver_.has_reached(with_final_sets)) mark(function, Mark::unconditional);
    }

    void enter(ConstraintId function) {
        if (!solver_.has_reached(with_uncalled_functions)) mark(function, Mark::called);
    }

    void assign_parameters(ConstraintId function, const PointsToSet& value) {
        for (std::uint32_t index = 0; index < constraints_[function].number; ++index) {
            assign(ConstraintTable::parameter_of(function, index), value);
        }
    }

    PointsToSet call(const PointsToSet& callees) {
        bool is_unknown = callees.is_top();
        PointsToSet result;
        std::vector<ConstraintId> entered;
        callees.ids().for_each([&](ConstraintId callee) {
            if (constraints_[callee].kind != Kind::function) return;
            enter(callee);
            entered.push_back(callee);
            if (constraints_[callee].number != own_.number) {
                is_unknown = true;
                return;
            }
            std::uint32_t index = 0;
            constraints_.for_each_argument(id_, [&](ConstraintId argument) {
                assign(ConstraintTable::parameter_of(callee, index++), get(argument));
            });
            result = unite(result, get(ConstraintTable::result_of(callee)));
        });
        if (own_.is_unconditional && has(own_.owner, Mark::unconditional) &&
            !has(own_.owner, Mark::jumps) && entered.size() == 1) {
            mark(entered.front(), Mark::unconditional);
        }
        if (!is_unknown) return result;
        constraints_.for_each_argument(id_, [&](ConstraintId argument) { escape(get(argument)); });
        return unite(result, PointsToSet::top());
    }

    /// An object of the wrong kind adds no cell, since the run traps there.
    PointsToSet cells_in(const PointsToSet& operand) {
        if (operand.is_top()) return operand;
        ConstraintSet cells = own_.kind == Kind::pointees ? operand.ids() : ConstraintSet{};
        operand.ids().for_each([&](ConstraintId target) {
            const Constraint object = constraints_[target];
            if (own_.kind == Kind::pointees) {
                if (!object.is_cell()) cells.erase(target);
            } else if (own_.kind == Kind::elements) {
                if (object.kind == Kind::array) cells.insert(ConstraintTable::elements_of(target));
            } else if (object.kind == Kind::record) {
                const ConstraintId field = constraints_.intern_field(target, own_.number);
                solver_.make_room(constraints_.size());
                use_field(field, Mark::accessed);
                cells.insert(field);
            }
        });
        return cells;
    }

    void use_field(ConstraintId field, Mark use) {
        mark(field, use);
        if (has(constraints_[field].a, Mark::escaped)) escape(field);
    }

    PointsToSet load(const PointsToSet& cells) {
        PointsToSet contents = cells.is_top() ? cells : PointsToSet{};
        cells.ids().for_each([&](ConstraintId cell) { contents = unite(contents, get(cell)); });
        return contents;
    }

    void store(const PointsToSet& cells, const PointsToSet& value) {
        if (cells.is_top()) escape(value);
        cells.ids().for_each([&](ConstraintId cell) { assign(cell, value); });
    }

    /// The top covers only what has escaped, so whatever goes into it escapes.
    void assign(ConstraintId cell, const PointsToSet& value) {
        solver_.add(cell, {value});
        if (!(value.ids() - not_escaping_).empty() && get(cell).is_top()) escape(value);
    }

    PointsToSet unite(const PointsToSet& a, const PointsToSet& b) {
        PointsToSet both = join(a, b);
        if (both.is_top()) {
            escape(a);
            escape(b);
        }
        return both;
    }

    /// Unknown code may store anything in an escaped cell.
    void escape(ConstraintId object) {
        if (not_escaping_.contains(object)) return;
        mark(object, Mark::escaped);
        if (constraints_[object].is_cell()) solver_.add(object, {PointsToSet::top()});
    }

    void escape(const PointsToSet& objects) {
        objects.ids().for_each([&](ConstraintId object) { escape(object); });
    }

    /// Only these values bring objects into play, so only they have to wait for a call.
    void give_once_called(const PointsToSet& value) {
        if (has(own_.owner, Mark::called) || solver_.has_reached(with_uncalled_functions))
            give(value);
    }

    void give(const PointsToSet& value) { solver_.add(id_, {value}); }
    void mark(ConstraintId object, Mark added) {
        solver_.add(object, {.marks = static_cast<std::uint16_t>(added)});
    }
    void mark(const PointsToSet& objects, Mark each) {
        objects.ids().for_each([&](ConstraintId object) { mark(object, each); });
    }
    const PointsToSet& get(ConstraintId id) { return solver_.get(id).targets; }
    bool has(ConstraintId object, Mark wanted) { return solver_.get(object).has(wanted); }

    ConstraintId id_;
    Constraint own_;
    ConstraintTable& constraints_;
    PointsToSolver& solver_;
    ConstraintSet not_escaping_{ConstraintTable::null, ConstraintTable::integer};
};

}  // namespace

void apply_points_to_rule(ConstraintId id, ConstraintTable& constraints, PointsToSolver& solver) {
    PointsToRule(id, constraints, solver).apply();
}

}  // namespace tipls
