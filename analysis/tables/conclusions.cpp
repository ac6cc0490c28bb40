#include "analysis/tables/conclusions.hpp"

#include <map>

#include "analysis/dataflow/def_use.hpp"
#include "analysis/dataflow/definitions.hpp"
#include "analysis/dataflow/natural_loops.hpp"
#include "analysis/tables/spelling.hpp"

namespace tipls {
namespace {

Cell labels_cell(const Speller& speller, const std::vector<NodeId>& nodes) {
    std::vector<std::string> labels;
    labels.reserve(nodes.size());
    for (const NodeId node : nodes)
        labels.push_back(node == exit_node ? "exit" : speller.node(node));
    return Cell::set(labels);
}

}  // namespace

Table def_use_table(Facts& facts) {
    const Speller speller{facts};
    const Definitions& definitions = facts.get<Definitions>();
    std::map<std::string, VariableId> by_name;
    facts.function().scope().variables().for_each(
        [&](VariableId variable) { by_name[speller.variable(variable)] = variable; });

    Table table{.name = "chains",
                .title = "def-use chains",
                .head = {Cell::words("definition"), Cell::words("uses")}};
    for (const auto& [name, variable] : by_name) {
        for (const DefinitionId id : definitions.of(variable).elements()) {
            const auto& uses = facts.get<DefUse>().uses_of(variable, definitions[id].node);
            if (uses.empty() && definitions[id].node == entry_node) continue;
            table.rows.push_back({Cell::code(speller.definition(id)), labels_cell(speller, uses)});
        }
    }
    return table;
}

Table natural_loops_table(Facts& facts) {
    const Speller speller{facts};
    Table table{.name = "loops",
                .title = "natural loops",
                .head = {Cell::words("head"), Cell::words("latches"), Cell::words("nodes")}};
    for (const NaturalLoop& loop : facts.get<NaturalLoops>().loops) {
        table.rows.push_back({Cell::words(speller.node(loop.head)),
                              labels_cell(speller, loop.latches),
                              Cell::set(speller.set(loop.nodes, &Speller::node))});
    }
    return table;
}

}  // namespace tipls
