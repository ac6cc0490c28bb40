#include "analysis/language/interpreter/memory.hpp"

#include <algorithm>
#include <utility>

#include "analysis/language/cfg/function.hpp"
#include "analysis/language/interpreter/interpreter.hpp"

namespace tipls {
namespace {

/// What an object, or an entry of `M`, takes besides its cells.
constexpr std::uint64_t bookkeeping_cells = sizeof(Object) / sizeof(Value) + 1;

/// A field takes room for its value and for its entry among the names.
constexpr std::uint64_t cells_per_field = 5;

bool is_written_cell(const Value& value) {
    return value.kind != Value::Kind::unwritten;
}

bool are_identical(const Value& a, const Value& b) {
    if (a.kind != b.kind) return false;
    if (a.is_integer()) return a.integer == b.integer;
    return a.kind == Value::Kind::function ? a.function == b.function : a.pointee() == b.pointee();
}

}  // namespace

Object& RunMemory::allocate(Object::Kind kind, const Function& maker, const Expr* site,
                            std::uint64_t size) {
    charge(size + bookkeeping_cells);
    return objects_.emplace_back(
        Object{.kind = kind, .function = &maker, .site = site, .cells = std::vector<Value>(size)});
}

Object& RunMemory::allocate_frame(const Function& function) {
    const std::size_t size = function.scope().limit();
    if (free_frames_.empty()) return allocate(Object::Kind::frame, function, nullptr, size);
    Object& frame = *free_frames_.back();
    free_frames_.pop_back();
    if (size > frame.cells.capacity()) charge(size - frame.cells.capacity());
    frame.function = &function;
    frame.is_freed = false;
    frame.cells.assign(size, Value{});
    return frame;
}

Cell RunMemory::field(Object& record, std::string_view name) {
    const auto [entry, is_new] = record.fields.try_emplace(name, record.cells.size());
    if (is_new) {
        record.cells.emplace_back();
        charge(cells_per_field);
    }
    return {&record, entry->second};
}

Cell RunMemory::flat_cell(std::int64_t address) {
    const Cell fresh{&flat_, static_cast<std::uint32_t>(flat_.cells.size())};
    const auto [entry, is_new] = flat_cells_.try_emplace(address, fresh);
    if (is_new) {
        flat_.cells.push_back(Value::of(0));
        charge(1 + bookkeeping_cells);
    }
    return entry->second;
}

// Records can nest to any depth, so these three keep a list of what is left and do not recurse.

Value RunMemory::copy(Value value) {
    if (value.kind != Value::Kind::record) return value;
    for (std::vector<Value*> shared{&value}; !shared.empty();) {
        Object*& record = shared.back()->object;
        shared.pop_back();
        charge(cells_per_field * record->cells.size() + bookkeeping_cells);
        record = &objects_.emplace_back(*record);
        for (Value& inner : record->cells) {
            if (inner.kind == Value::Kind::record) shared.push_back(&inner);
        }
    }
    return value;
}

void RunMemory::overwrite(Cell cell, Value value) {
    for (std::vector left{std::pair(cell, value)}; !left.empty();) {
        const auto [target, source] = left.back();
        left.pop_back();
        if (source.kind != Value::Kind::record || target.value().kind != Value::Kind::record) {
            target.value() = source;
            continue;
        }
        Object& record = *target.value().object;
        record.function = source.object->function;
        record.site = source.object->site;
        for (const auto& [name, index] : source.object->fields) field(record, name);
        for (const auto& [name, index] : record.fields) {
            const std::optional<Cell> given = find_field(*source.object, name);
            left.emplace_back(Cell{&record, index}, given ? given->value() : Value{});
        }
    }
}

bool are_equal(Value a, Value b, bool records_are_values) {
    if (!records_are_values || a.kind != Value::Kind::record) return are_identical(a, b);
    for (std::vector left{std::pair(a, b)}; !left.empty();) {
        const auto [one, other] = left.back();
        left.pop_back();
        if (one.kind != Value::Kind::record || other.kind != Value::Kind::record) {
            if (are_identical(one, other)) continue;
            return false;
        }
        auto unmatched = std::ranges::count_if(other.object->cells, is_written_cell);
        for (const auto& [name, index] : one.object->fields) {
            const std::optional<Cell> mine = find_field(*one.object, name);
            const std::optional<Cell> theirs = find_field(*other.object, name);
            if (!mine) continue;
            if (!theirs) return false;
            left.emplace_back(mine->value(), theirs->value());
            --unmatched;
        }
        if (unmatched != 0) return false;
    }
    return true;
}

void RunMemory::charge(std::uint64_t cells) {
    if (cells > max_memory_cells - cells_in_use_) throw MemoryExhausted{};
    cells_in_use_ += cells;
}

std::optional<Cell> find_field(Object& record, std::string_view name) {
    const auto entry = record.fields.find(name);
    if (entry == record.fields.end() || !is_written_cell(record.cells[entry->second])) return {};
    return Cell{&record, entry->second};
}

}  // namespace tipls
