#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "analysis/base/id_set.hpp"
#include "analysis/language/syntax/tree.hpp"

namespace tipls {

using ConstraintId = std::uint32_t;
using ConstraintSet = IdSet<ConstraintId>;

/// What a function does with pointers, records, arrays and functions, in pieces so small that each
/// has one rule. Their order means nothing. `*p = alloc q` becomes
///
///     1 variable p     3 cell            5 address(3)      7 store(6, 5)
///     2 variable q     4 assign(3, 2)    6 pointees(1)
struct Constraint {
    enum class Kind : std::uint8_t {
        // Objects, each of which stands for all that one place in the text ever makes.
        function,  ///< Its result follows as a cell, and then `number` variables as its parameters.
        record,
        array,  ///< Of length `number`, if that is known. One cell follows for all its elements.
        // Cells are the objects that hold something, and that is their value.
        variable,  ///< `number` is its VariableId.
        field,     ///< Of the record a, with the name `number`.
        cell,

        // Values, which are sets of objects.
        nothing,
        null,
        integer,  ///< Or what a variable holds before it is written.
        flat_memory,
        anything,
        address,         ///< The object a itself.
        named_function,  ///< With the name `number`.
        either,          ///< a or b
        load,            ///< What the cells a hold.
        // These may trap.
        pointees,         ///< The cells that a points to.
        fields,           ///< Those of the records a that have the name `number`.
        fields_to_write,  ///< The same, where a missing field is added.
        elements,         ///< Of the arrays a, at the index `number` if that is known.
        length,           ///< Of the arrays a.
        call,             ///< Of the functions a. `number` arguments follow.
        argument,         ///< a

        // Actions.
        assign,  ///< The cell a, by its name or as it is made, gets b.
        store,   ///< One of the cells a gets b.
        pin,     ///< A pointer into a record is taken, and a are the cells that it may alias.
        leak,    ///< Code that we cannot follow gets hold of a.
    };

    Kind kind = Kind::nothing;
    ConstraintId a = no_id;
    ConstraintId b = no_id;
    std::uint32_t number = no_id;
    /// For a step that may trap: no test decides whether it runs.
    bool is_unguarded = false;

    bool is_cell() const { return kind >= Kind::variable && kind <= Kind::cell; }
    bool has_name() const {
        return kind == Kind::field || kind == Kind::named_function || kind == Kind::fields ||
               kind == Kind::fields_to_write;
    }
    bool operator==(const Constraint&) const = default;
};

/// What can be seen of running some code, besides its use of memory.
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
    std::vector<Constraint> steps;   ///< The function itself first.
    std::vector<std::string> names;  ///< Of fields and functions.
    Risks own_risks;                 ///< Loads, stores and calls aside.
    bool has_error = false;

    bool operator==(const FunctionConstraints&) const = default;
};

}  // namespace tipls
