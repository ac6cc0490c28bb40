#include "analysis/dataflow/framework/definitions.hpp"

#include "analysis/base/cancellation.hpp"
#include "analysis/language/cfg/function.hpp"

namespace tipls {

Definitions::Definitions(const Flow& flow)
    : of_variable_(flow.function().scope().limit()), of_node_(flow.graph().limit()) {
    const VariableSet& variables = flow.function().scope().variables();
    std::vector<std::vector<NodeId>> writers(of_variable_.size(), {entry_node});
    for (const Statement* leaf : flow.function().leaves()) {
        check_cancelled();
        (flow.effects(leaf->node).writes & variables).for_each([&](VariableId variable) {
            writers[variable].push_back(leaf->node);
        });
    }
    variables.for_each([&](VariableId variable) {
        check_cancelled();
        for (const NodeId node : writers[variable]) {
            const auto id = static_cast<DefinitionId>(definitions_.size());
            of_variable_[variable].insert(id);
            of_node_[node].push_back(id);
            definitions_.push_back({variable, node});
        }
    });
}

DefinitionSet Definitions::made_by(NodeId node) const {
    DefinitionSet made;
    for (const DefinitionId id : of_node_[node]) made.insert(id);
    return made;
}

}  // namespace tipls
