#include "analysis/interprocedural/constraint_table.hpp"

#include <utility>

namespace tipls {

ConstraintTable::ConstraintTable() : shared_(0, Hash{this}, Equal{this}) {
    using Kind = Constraint::Kind;
    for (const Kind kind :
         {Kind::null, Kind::integer, Kind::flat_memory, Kind::nothing, Kind::nothing}) {
        hold(add({kind}));
    }
}

ConstraintId ConstraintTable::add(Constraint constraint) {
    const ConstraintId id = size();
    if (constraint.kind == Constraint::Kind::function) constraint.owner = id;
    if (constraint.kind == Constraint::Kind::field) members_[constraint.a].push_back(id);
    if (constraint.owner != no_id) members_[constraint.owner].push_back(id);
    entries_.push_back({constraint});
    return id;
}

ConstraintId ConstraintTable::intern(const Constraint& constraint) {
    const auto known = shared_.find(constraint);
    return known != shared_.end() ? *known : *shared_.insert(add(constraint)).first;
}

ConstraintId ConstraintTable::intern_name(std::string_view text) {
    const auto known = names_.find(text);
    if (known != names_.end()) return known->second;
    const auto number = static_cast<std::uint32_t>(texts_.size());
    texts_.push_back(names_.emplace(text, size()).first->first);
    return add({.kind = Constraint::Kind::name, .number = number});
}

ConstraintId ConstraintTable::intern_field(ConstraintId record, ConstraintId name) {
    return intern(
        {.kind = Constraint::Kind::field, .a = record, .b = name, .owner = (*this)[record].owner});
}

void ConstraintTable::hold(ConstraintId id, int change) {
    const bool was_live = is_live(id);
    entries_[id].holds += change;
    if (was_live != is_live(id)) touched_.push_back(id);
}

void ConstraintTable::release_all(ConstraintId function) {
    for (const ConstraintId id : constraints_of(function)) {
        entries_[id].holds = 0;
        touched_.push_back(id);
    }
}

std::vector<ConstraintId> ConstraintTable::take_changed() {
    std::vector<ConstraintId> changed;
    for (const ConstraintId id : std::exchange(touched_, {})) {
        Entry& entry = entries_[id];
        if (entry.has_died) --dead_;
        entry.has_died = !is_live(id);
        if (entry.has_died) ++dead_;
        if (entry.was_live != is_live(id)) changed.push_back(id);
        entry.was_live = is_live(id);
    }
    return changed;
}

bool ConstraintTable::is_wasteful() const {
    constexpr std::size_t tolerated = 5000;
    return dead_ > tolerated + size() / 4;
}

std::span<const ConstraintId> ConstraintTable::constraints_of(ConstraintId function) const {
    return members_.at(function);
}

std::span<const ConstraintId> ConstraintTable::fields_of(ConstraintId record) const {
    const auto found = members_.find(record);
    if (found == members_.end()) return {};
    return found->second;
}

std::size_t ConstraintTable::Hash::operator()(const Constraint& constraint) const {
    auto hash = static_cast<std::uint64_t>(constraint.kind);
    for (const std::uint32_t part :
         {constraint.a, constraint.b, constraint.number, constraint.owner}) {
        hash = (hash ^ part) * 0x9e3779b97f4a7c15;
        hash ^= hash >> 32;
    }
    return static_cast<std::size_t>(hash);
}

}  // namespace tipls
