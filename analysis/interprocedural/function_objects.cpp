#include "analysis/interprocedural/function_objects.hpp"

namespace tipls {

FunctionObjects::FunctionObjects(const Function& function, ConstraintTable& constraints)
    : constraints_(constraints),
      function_(
          constraints.add({.kind = Constraint::Kind::function,
                           .number = static_cast<std::uint32_t>(function.parameters().size())})) {
    constraints_.hold(function_);
    constraints_.add({.kind = Constraint::Kind::cell, .owner = function_});
    for (const Expr& parameter : function.parameters()) add_variable(parameter.variable);
}

ConstraintId FunctionObjects::variable(VariableId id) {
    const ConstraintId cell = find_variable(id);
    return cell != no_id ? cell : add_variable(id);
}

ConstraintId FunctionObjects::add_variable(VariableId id) {
    if (id >= variables_.size()) variables_.resize(id + 1, no_id);
    variables_[id] =
        constraints_.add({.kind = Constraint::Kind::variable, .number = id, .owner = function_});
    constraints_.hold(variables_[id]);
    with_cells_.insert(id);
    return variables_[id];
}

ConstraintId FunctionObjects::allocate(Constraint::Kind kind, std::uint32_t length) {
    const auto spare = spare_.find({kind, length});
    if (spare != spare_.end() && !spare->second.empty()) {
        const ConstraintId object = spare->second.back();
        spare->second.pop_back();
        return object;
    }
    const ConstraintId object =
        constraints_.add({.kind = kind, .number = length, .owner = function_});
    if (kind == Constraint::Kind::array) {
        constraints_.add({.kind = Constraint::Kind::cell, .owner = function_});
    }
    return object;
}

void FunctionObjects::give_back(ConstraintId object) {
    spare_[{constraints_[object].kind, constraints_[object].number}].push_back(object);
}

}  // namespace tipls
