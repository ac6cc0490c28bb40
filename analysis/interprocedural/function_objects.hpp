#pragma once

#include <map>
#include <utility>
#include <vector>

#include "analysis/interprocedural/constraint_table.hpp"
#include "analysis/language/cfg/function.hpp"

namespace tipls {

/// The abstract objects of one function: itself, its variables, and what its statements allocate.
class FunctionObjects {
public:
    FunctionObjects(const Function& function, ConstraintTable& constraints);

    ConstraintTable& constraints() const { return constraints_; }
    ConstraintId function() const { return function_; }

    /// The variable's cell, which is made when it is first needed.
    ConstraintId variable(VariableId id);
    /// The same, or no_id if the variable has only ever held integers.
    ConstraintId find_variable(VariableId id) const {
        return id < variables_.size() ? variables_[id] : no_id;
    }
    const VariableSet& variables_with_cells() const { return with_cells_; }

    /// A cell, record or array. It is the last such object that was given back, if there is one.
    /// So a statement that is typed again keeps its objects, and no set that holds them changes.
    ConstraintId allocate(Constraint::Kind kind, std::uint32_t length);
    void give_back(ConstraintId object);

private:
    ConstraintId add_variable(VariableId id);

    ConstraintTable& constraints_;
    ConstraintId function_;
    std::vector<ConstraintId> variables_;  ///< By VariableId.
    VariableSet with_cells_;
    std::map<std::pair<Constraint::Kind, std::uint32_t>, std::vector<ConstraintId>> spare_;
};

}  // namespace tipls
