#include "analysis/dataflow/def_use.hpp"

#include <algorithm>

#include "analysis/dataflow/reaching.hpp"

namespace tipls {

std::vector<NodeId> DefUse::definitions_of(VariableId variable, NodeId reader) {
    const Definitions& definitions = facts_.get<Definitions>();
    IdSet reaching = facts_.of<Reaching>().before(reader);

    // In `f(&x) + x`, the read may see what its own statement wrote.
    const Node node = facts_.flow().node(reader);
    const auto writes_it = [&](const Expr& expr) {
        return effects_of(expr, node.flow().model()).writes.contains(variable);
    };
    if (node.leaf() != nullptr && node.effects().touches_memory &&
        std::ranges::any_of(node.leaf()->exprs, writes_it)) {
        reaching |= definitions.made_by(reader);
    }

    std::vector<NodeId> writers;
    (reaching & definitions.of(variable)).for_each([&](DefinitionId id) {
        writers.push_back(definitions[id].node);
    });
    return writers;
}

const std::vector<NodeId>& DefUse::uses_of(VariableId variable, NodeId writer) {
    if (!uses_) uses_ = all_uses();
    return (*uses_)[{variable, writer}];
}

DefUse::Uses DefUse::all_uses() {
    Uses uses;
    const auto add_reads_of = [&](NodeId reader) {
        give_way();
        const IdSet& variables = facts_.function().scope().variables();
        (facts_.flow().effects(reader).reads & variables).for_each([&](VariableId variable) {
            for (const NodeId writer : definitions_of(variable, reader)) {
                uses[{variable, writer}].push_back(reader);
            }
        });
    };
    for (const Statement* leaf : facts_.function().leaves()) add_reads_of(leaf->node);
    add_reads_of(exit_node);
    return uses;
}

}  // namespace tipls
