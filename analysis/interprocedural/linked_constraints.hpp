#pragma once

#include <tsl/robin_map.h>

#include <memory>
#include <string_view>
#include <utility>
#include <vector>

#include "analysis/interprocedural/constraints.hpp"

namespace tipls {

/// A function's position in Program::functions().
using FunctionIndex = std::uint32_t;

/// The constraints of all functions under one numbering, with the names resolved.
class LinkedConstraints {
public:
    using Functions = std::vector<std::shared_ptr<const FunctionConstraints>>;

    // The objects that belong to no function.
    static constexpr ConstraintId null = 0;
    static constexpr ConstraintId integer = 1;
    static constexpr ConstraintId flat_memory = 2;
    /// Stands for all the cells that are not tracked one by one.
    static constexpr ConstraintId outside = 3;

    explicit LinkedConstraints(Functions functions);

    /// Linking has turned each `named_function` into an `address`.
    const Constraint& operator[](ConstraintId id) const { return constraints_[id]; }
    ConstraintId size() const { return constraints_.size(); }

    const Functions& functions() const { return functions_; }
    /// Where a run may begin: `main` and the fragment.
    const std::vector<FunctionIndex>& starts() const { return starts_; }
    /// The id of the function's own object. Add it to the ids in the function's Lowering.
    ConstraintId first_of(FunctionIndex function) const { return firsts_[function]; }
    ConstraintId end_of(FunctionIndex function) const { return firsts_[function + 1]; }
    /// The function that a constraint comes from. A field added by field_of() has none.
    FunctionIndex owner_of(ConstraintId id) const;
    static ConstraintId result_of(ConstraintId function) { return function + 1; }
    static ConstraintId parameter_of(ConstraintId function, std::uint32_t index) {
        return function + 2 + index;
    }
    static ConstraintId argument_of(ConstraintId call, std::uint32_t index) {
        return call + 1 + index;
    }

    /// Adds the field if the record's literal lacks it.
    ConstraintId field_of(ConstraintId record, std::uint32_t name);
    bool is_added_field(ConstraintId id) const { return id >= firsts_.back(); }
    std::string_view name(std::uint32_t number) const { return names_[number]; }

    /// Visits the fields of a record, or the cell of an array's elements.
    void for_each_cell_in(ConstraintId object, auto&& visit) const {
        if (constraints_[object].kind == Constraint::Kind::array) visit(object + 1);
        if (constraints_[object].kind != Constraint::Kind::record) return;
        for (ConstraintId field = constraints_[object].b; field != no_id;
             field = constraints_[field].b)
            visit(field);
    }

private:
    void add(Constraint constraint);

    Functions functions_;
    /// A record and its fields form a list through their `b`.
    std::vector<Constraint> constraints_;
    std::vector<ConstraintId> firsts_;
    std::vector<FunctionIndex> starts_;
    std::vector<std::string_view> names_;
    tsl::robin_pg_map<std::uint64_t, ConstraintId> fields_;  ///< By record and name.
};

}  // namespace tipls
