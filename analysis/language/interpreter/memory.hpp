/// The values of a run, and the memory that holds them.

#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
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
    std::uint32_t index = 0;  ///< The position in `object->cells`.

    Value& value() const;
    /// Which variable a cell of a frame is. A frame keeps each variable at its id.
    VariableId variable() const { return VariableId{index}; }
    auto operator<=>(const Cell&) const = default;
};

/// What an expression gives in a run. `null` and `false` are the integer 0.
struct Value {
    enum class Kind : std::uint8_t { unwritten, integer, pointer, record, array, function };

    Kind kind = Kind::unwritten;
    std::uint32_t index = 0;  ///< The Cell::index of what a pointer points to.
    union {
        std::int64_t integer = 0;
        Object* object;  ///< Set for a pointer, a record or an array.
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

/// Cells that are allocated together.
struct Object {
    enum class Kind : std::uint8_t { frame, allocated, record, array, flat_memory };

    Kind kind;
    bool is_pointed_to = false;
    bool is_freed = false;
    const Function* function = nullptr;  ///< The frame's function, or the object's creator.
    const Expr* site = nullptr;          ///< The `alloc`, record or array expression that made it.
    std::vector<Value> cells;
    std::map<std::string_view, std::uint32_t> fields;  ///< Where a record's cells are, by name.
};

inline Value& Cell::value() const {
    return object->cells[index];
}

/// Thrown when a run would use more than max_memory_cells.
struct MemoryExhausted {};

/// Owns all the objects of a run. Only finished frames are used again.
class RunMemory {
public:
    Object& allocate(Object::Kind kind, const Function& maker, const Expr* site,
                     std::uint64_t size);
    Object& allocate_frame(const Function& function);
    /// Lets a frame be used again, unless something points to it.
    void release_frame(Object& frame) {
        if (!frame.is_pointed_to) free_frames_.push_back(&frame);
    }

    /// Adds the field, unwritten, if the record lacks it.
    Cell field(Object& record, std::string_view name);
    /// `M[address]`.
    Cell flat_cell(std::int64_t address);
    const std::map<std::int64_t, Cell>& flat_cells() const { return flat_cells_; }

    // For tools whose records are values. Values of other kinds are left as they are.

    /// A value that shares no record with the original.
    Value copy(Value value);
    /// Stores a record field by field into an existing one, so pointers to its fields stay valid.
    void overwrite(Cell cell, Value value);

private:
    void charge(std::uint64_t cells);

    std::deque<Object> objects_;
    std::vector<Object*> free_frames_;
    Object flat_{Object::Kind::flat_memory};
    std::map<std::int64_t, Cell> flat_cells_;
    std::uint64_t cells_in_use_ = 0;
};

/// The field, if the record has it.
std::optional<Cell> find_field(Object& record, std::string_view name);

/// The result of `==`. Records are compared by identity, or by their fields if they are values.
bool are_equal(Value a, Value b, bool records_are_values);

}  // namespace tipls
