#pragma once

#include "analysis/dataflow/analyses/available_assignments.hpp"

namespace tipls {

/// The available assignments of the form `x = y`: there a read of x may read y instead.
/// Blind spot: after `x = y; z = x; x = 0;` it no longer knows that z equals y.
struct AvailableCopies : AvailableAssignments {
    explicit AvailableCopies(Facts& facts) : AvailableCopies(facts.get<Assignments>()) {}
    explicit AvailableCopies(const Assignments& numbered)
        : AvailableAssignments(numbered, numbered.copies()) {}

    /// The `y` of an available copy `variable = y`, or no_id.
    VariableId original_of(VariableId variable, const Domain& copies) const {
        const auto found = assignments.assigning({variable}, copies.ids()).elements();
        return found.empty() ? no_id : assignments[found.front()].value->variable;
    }
};

/// The same with ids of its own, which tables cannot print.
struct PropagatedCopies : AvailableCopies {
    explicit PropagatedCopies(Facts& facts) : AvailableCopies(facts.get<Copies>()) {}
};

}  // namespace tipls
