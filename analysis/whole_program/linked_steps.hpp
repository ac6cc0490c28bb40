#pragma once

#include <tsl/robin_map.h>

#include <memory>
#include <string_view>
#include <utility>
#include <vector>

#include "analysis/whole_program/steps.hpp"

namespace tipls {

/// A function's position in Program::functions().
using FunctionIndex = std::uint32_t;

/// The steps of all functions under one numbering, with the names resolved.
class LinkedSteps {
public:
    using Functions = std::vector<std::shared_ptr<const FunctionSteps>>;

    // The objects that belong to no function.
    static constexpr StepId null = 0;
    static constexpr StepId integer = 1;
    static constexpr StepId flat_memory = 2;
    /// Stands for all the cells that are not followed one by one.
    static constexpr StepId outside = 3;

    explicit LinkedSteps(Functions functions);

    /// A named_function has become the address of that function.
    const Step& operator[](StepId id) const { return steps_[id]; }
    StepId size() const { return steps_.size(); }

    const Functions& functions() const { return functions_; }
    /// Where a run may begin: `main` and the fragment.
    const std::vector<FunctionIndex>& starts() const { return starts_; }
    /// The function itself, and so what to add to the StepIds in its Lowering.
    StepId first_of(FunctionIndex function) const { return firsts_[function]; }
    StepId end_of(FunctionIndex function) const { return firsts_[function + 1]; }
    /// An added field has none.
    FunctionIndex owner_of(StepId id) const;
    static StepId result_of(StepId function) { return function + 1; }
    static StepId parameter_of(StepId function, std::uint32_t index) {
        return function + 2 + index;
    }
    static StepId argument_of(StepId call, std::uint32_t index) { return call + 1 + index; }

    /// Adds the field if the record's literal lacks it.
    StepId field_of(StepId record, std::uint32_t name);
    bool is_added_field(StepId id) const { return id >= firsts_.back(); }
    std::string_view name(std::uint32_t number) const { return names_[number]; }

    /// Visits the fields of a record, or the cell of an array's elements.
    void for_each_cell_in(StepId object, auto&& visit) const {
        if (steps_[object].kind == Step::Kind::array) visit(object + 1);
        if (steps_[object].kind != Step::Kind::record) return;
        for (StepId field = steps_[object].b; field != no_id; field = steps_[field].b) visit(field);
    }

private:
    void add(Step step);

    Functions functions_;
    /// A record and its fields form a list through their `b`.
    std::vector<Step> steps_;
    std::vector<StepId> firsts_;
    std::vector<FunctionIndex> starts_;
    std::vector<std::string_view> names_;
    tsl::robin_pg_map<std::uint64_t, StepId> fields_;  ///< By record and name.
};

}  // namespace tipls
