#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "analysis/base/id_set.hpp"
#include "analysis/language/syntax/tree.hpp"

namespace tipls {

using ConstraintId = std::uint32_t;
using ConstraintSet = IdSet<ConstraintId>;

/// One constraint of the points-to analysis. It has one rule and one unknown, a set of abstract
/// objects, and refers to other constraints as `a` and `b`. The order of constraints means nothing.
/// `*p = alloc q` becomes
///
///     1 variable p     3 cell            5 address(3)      7 store(6, 5)
///     2 variable q     4 assign(3, 2)    6 pointees(1)
struct Constraint {
    enum class Kind : std::uint8_t {
        // Abstract objects, one for each allocation site.
        function,  ///< A cell for its result follows, and then its `number` parameters.
        record,
        array,  ///< Its length is `number`, if known. One cell follows for all its elements.
        // Cells: the objects that hold a value. The unknown of a cell is what it may hold.
        variable,
        field,  ///< The field of the record a whose name is `number`.
        cell,

        // Values, which are sets of objects.
        nothing,
        null,
        integer,  ///< Also what a variable holds before it is written.
        flat_memory,
        anything,
        address,         ///< The object a itself.
        named_function,  ///< The address of the function whose name is `number`.
        either,          ///< a or b
        load,            ///< What the cells a hold.
        // These may trap.
        pointees,         ///< The cells that a points to.
        fields,           ///< The fields named `number` in the records a.
        fields_to_write,  ///< Like `fields`, but a missing field is added and does not trap.
        elements,         ///< The elements of the arrays a, at the index `number` if known.
        length,           ///< The length of the arrays a.
        call,             ///< A call of the functions a. Its `number` arguments follow.
        argument,         ///< The value a.

        // Side effects on other unknowns.
        assign,  ///< The cell a gets b.
        store,   ///< One of the cells a gets b.
        pin,     ///< A pointer into a record may alias the cells a, so they are not tracked.
        leak,    ///< The objects a escape to code that the analysis cannot see.
    };

    Kind kind = Kind::nothing;
    ConstraintId a = no_id;
    ConstraintId b = no_id;
    std::uint32_t number = no_id;
    VariableId variable = no_id;  ///< Set for the kind `variable`.
    /// Set on a constraint that may trap, if no test decides whether it runs.
    bool is_unconditional = false;

    bool is_cell() const { return kind >= Kind::variable && kind <= Kind::cell; }
    bool has_name() const {
        return kind == Kind::field || kind == Kind::named_function || kind == Kind::fields ||
               kind == Kind::fields_to_write;
    }
    bool operator==(const Constraint&) const = default;
};

/// The observable effects that some code may have, besides reading and writing memory.
struct Risks {
    bool has_io = false;
    bool may_trap = false;
    bool may_diverge = false;

    bool operator==(const Risks&) const = default;
    friend Risks join(Risks a, Risks b) {
        return {a.has_io || b.has_io, a.may_trap || b.may_trap, a.may_diverge || b.may_diverge};
    }
};

/// All that the rest of the program can learn of a function's text. It does not point into the
/// tree, so an edit that leaves it equal leaves every points-to set and summary valid.
struct FunctionConstraints {
    std::string name;
    std::vector<Constraint> constraints;  ///< The first is the function's own object.
    std::vector<std::string> names;       ///< The names of fields and functions, by `number`.
    Risks local_risks;                    ///< Loads, stores and calls are not counted.
    bool has_error = false;

    bool operator==(const FunctionConstraints&) const = default;
};

}  // namespace tipls
