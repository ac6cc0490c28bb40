#pragma once

#include <cstdint>

#include "analysis/base/id_set.hpp"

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
        variable,  ///< `number` is its VariableId.
        field,     ///< The field of the record a whose name is b.
        cell,
        flat_memory,

        // Values, which are sets of objects.
        nothing,
        null,
        integer,  ///< Also what a variable holds before it is written.
        anything,
        name,            ///< A name in the text. Its value is the function of that name, if any.
        address,         ///< The object a itself.
        holder,          ///< The variable a if it is `copied`, or else nothing.
        named_function,  ///< The function whose name is a, used as a value.
        named_callee,    ///< The same in a direct call.
        either,          ///< a or b
        load,            ///< What the cells a hold.
        argument,        ///< Lists the value a, and then the arguments b.
        // Sites, which a MemoryModel is asked about. These may trap.
        memory_cell,      ///< The one cell of `M`.
        pointees,         ///< The cells that a points to.
        fields,           ///< The fields with the name `number` in the records a.
        fields_to_write,  ///< Like `fields`, but a missing field is added and does not trap.
        elements,         ///< The elements of the arrays a, at the index `number` if known.
        length,           ///< The length of the arrays a.
        call,             ///< A call of the functions a, with the `number` arguments b.

        // Side effects on other unknowns.
        assign,      ///< The cell a gets b.
        read,        ///< Some statement loads from the cells a.
        store,       ///< One of the cells a gets b.
        pin,         ///< A pointer into a record may alias the cells a, so they are not tracked.
        leak,        ///< The objects a escape to code that the analysis cannot see.
        copied,      ///< The variable a is used as a whole, or given anything but a new object.
        definition,  ///< The name a means the function b.
        start,       ///< A run may begin with the function a.
        jumps,       ///< The function a has a `goto`.
    };

    Kind kind = Kind::nothing;
    ConstraintId a = no_id;
    /// In a store to a field, this is the cells that hold the record. Where records are values, the
    /// store changes these too.
    ConstraintId b = no_id;
    std::uint32_t number = no_id;
    ConstraintId owner = no_id;  ///< The function that it comes from.
    /// Set on a site, if no test decides whether it runs. A `goto` may still skip it.
    bool is_unconditional = false;

    bool is_cell() const { return kind >= Kind::variable && kind <= Kind::flat_memory; }
    bool is_site() const { return kind >= Kind::memory_cell && kind <= Kind::call; }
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

}  // namespace tipls
