#pragma once

#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "analysis/language/interpreter/runtime_value.hpp"

namespace tipls {

/// Thrown when a run would use more than max_memory_cells.
struct MemoryExhausted {};

/// Owns all the objects of a run. Only finished frames are used again.
class RunMemory {
public:
    Object& allocate(Object::Kind kind, const Function& maker, const Expr* site,
                     std::uint64_t size);
    Object& allocate_frame(const Function& function);
    /// A frame that something points to is kept.
    void release_frame(Object& frame);

    /// Adds the field, unwritten, if the record lacks it.
    Cell field(Object& record, std::string_view name);
    /// `M[address]`.
    Cell flat_cell(std::int64_t address);
    const std::map<std::int64_t, Cell>& flat_cells() const { return flat_cells_; }

    // What it takes for records to be values. Other values are left as they are.

    /// A value that shares no record with the original.
    Value copy(Value value);
    /// A record goes field by field into one that is there, so that pointers to those fields hold.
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

/// What `==` says. Two records are the same if they are one object, or as values if their fields
/// are.
bool are_equal(Value a, Value b, bool records_are_values);

}  // namespace tipls
