#pragma once

#include <cstdint>
#include <map>
#include <string_view>
#include <vector>

#include "analysis/language/syntax/tree.hpp"

namespace tipls {

class Function;
struct Object;
struct Value;

/// One place that holds a value: a variable, a field, an element, or what `alloc` made.
struct Cell {
    Object* object = nullptr;
    std::uint32_t index = 0;  ///< In a frame, the VariableId.

    Value& value() const;
    auto operator<=>(const Cell&) const = default;
};

/// What an expression gives in a run. `null` and `false` are the integer 0.
struct Value {
    enum class Kind : std::uint8_t { unwritten, integer, pointer, record, array, function };

    Kind kind = Kind::unwritten;
    std::uint32_t index = 0;  ///< Of the cell that a pointer points to.
    union {
        std::int64_t integer = 0;
        Object* object;  ///< For a pointer, a record or an array.
        const Function* function;
    };

    static Value of(std::int64_t number) { return {.kind = Kind::integer, .integer = number}; }
    static Value of(const Function& code) { return {.kind = Kind::function, .function = &code}; }
    static Value pointer_to(Cell cell) {
        return {.kind = Kind::pointer, .index = cell.index, .object = cell.object};
    }

    bool is_integer() const { return kind == Kind::integer; }
    bool is_true() const { return !is_integer() || integer != 0; }
    Cell pointee() const { return {object, index}; }
};

/// Cells that came into being together.
struct Object {
    enum class Kind : std::uint8_t { frame, allocated, record, array, flat_memory };

    Kind kind;
    bool is_pointed_to = false;
    bool is_freed = false;
    const Function* function = nullptr;  ///< Whose variables these are, or whose code made it.
    const Expr* site = nullptr;          ///< The `alloc`, record or array expression that made it.
    std::vector<Value> cells;
    std::map<std::string_view, std::uint32_t> fields;  ///< Where a record's cells are, by name.
};

inline Value& Cell::value() const {
    return object->cells[index];
}

}  // namespace tipls
