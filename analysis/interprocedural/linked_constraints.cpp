#include "analysis/interprocedural/linked_constraints.hpp"

#include <algorithm>

#include "analysis/base/cancellation.hpp"

namespace tipls {
namespace {

std::uint64_t key_of_field(ConstraintId record, std::uint32_t name) {
    return std::uint64_t{record} << 32 | name;
}

}  // namespace

LinkedConstraints::LinkedConstraints(Functions functions)
    : functions_(std::move(functions)),
      constraints_{{Constraint::Kind::null},
                   {Constraint::Kind::integer},
                   {Constraint::Kind::cell},
                   {Constraint::Kind::nothing}},
      firsts_{size()} {
    tsl::robin_map<std::string_view, ConstraintId> definitions;
    for (const auto& function : functions_) {
        check_cancelled();
        const bool is_first = definitions.try_emplace(function->name, firsts_.back()).second;
        if (is_first && (function->name == "main" || function->name.empty())) {
            starts_.push_back(firsts_.size() - 1);
        }
        firsts_.push_back(firsts_.back() + function->constraints.size());
    }
    constraints_.reserve(firsts_.back());

    tsl::robin_map<std::string_view, std::uint32_t> numbers;
    for (const auto& function : functions_) {
        const ConstraintId first = size();
        for (Constraint constraint : function->constraints) {
            check_cancelled();
            if (constraint.a != no_id) constraint.a += first;
            if (constraint.b != no_id) constraint.b += first;
            if (constraint.kind == Constraint::Kind::named_function) {
                constraint = {Constraint::Kind::address,
                              definitions.at(function->names[constraint.number])};
            } else if (constraint.has_name()) {
                const auto [entry, is_new] =
                    numbers.try_emplace(function->names[constraint.number], names_.size());
                if (is_new) names_.push_back(entry->first);
                constraint.number = entry->second;
            }
            add(constraint);
        }
    }
}

FunctionIndex LinkedConstraints::owner_of(ConstraintId id) const {
    return std::ranges::upper_bound(firsts_, id) - firsts_.begin() - 1;
}

ConstraintId LinkedConstraints::field_of(ConstraintId record, std::uint32_t name) {
    const auto known = fields_.find(key_of_field(record, name));
    if (known != fields_.end()) return known->second;
    add({.kind = Constraint::Kind::field, .a = record, .number = name});
    return size() - 1;
}

void LinkedConstraints::add(Constraint constraint) {
    if (constraint.kind == Constraint::Kind::field) {
        constraint.b = std::exchange(constraints_[constraint.a].b, size());
        fields_.emplace(key_of_field(constraint.a, constraint.number), size());
    }
    constraints_.push_back(constraint);
}

}  // namespace tipls
