#include "analysis/dataflow/definitions.hpp"

#include "analysis/cfg/function.hpp"
#include "analysis/solver/interrupt.hpp"

namespace tipls {

Definitions::Definitions(const Flow& flow)
    : of_variable_(flow.function().scope().limit()), of_node_(flow.graph().limit()) {
    const IdSet& variables = flow.function().scope().variables();
    std::vector<std::vector<NodeId>> writers(of_variable_.size(), {entry_node});
    for (const Statement* leaf : flow.function().leaves()) {
        give_way();
        (flow.effects(leaf->node).writes & variables).for_each([&](VariableId variable) {
            writers[variable].push_back(leaf->node);
        });
    }
    variables.for_each([&](VariableId variable) {
        give_way();
        for (const NodeId node : writers[variable]) {
            of_variable_[variable].insert(definitions_.size());
            of_node_[node].push_back(definitions_.size());
            definitions_.push_back({variable, node});
        }
    });
}

IdSet Definitions::made_by(NodeId node) const {
    IdSet made;
    for (const DefinitionId id : of_node_[node]) made.insert(id);
    return made;
}

IdSet Definitions::all() const {
    IdSet all;
    for (const IdSet& some : of_variable_) all |= some;
    return all;
}

}  // namespace tipls
