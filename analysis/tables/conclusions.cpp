#include "analysis/tables/conclusions.hpp"

#include <map>

#include "analysis/dataflow/def_use.hpp"
#include "analysis/dataflow/definitions.hpp"
#include "analysis/dataflow/natural_loops.hpp"
#include "analysis/tables/spelling.hpp"

namespace tipls {
namespace {

TableCell labels_cell(const Speller& speller, const std::vector<NodeId>& nodes) {
    std::vector<std::string> labels;
    labels.reserve(nodes.size());
    for (const NodeId node : nodes)
        labels.push_back(node == exit_node ? "exit" : speller.node(node));
    return TableCell::set(labels);
}

}  // namespace

std::vector<Table> no_conclusions(Facts& /*facts*/) {
    return {};
}

std::vector<Table> def_use_table(Facts& facts) {
    const Speller speller{facts};
    const Definitions& definitions = facts.get<Definitions>();
    std::map<std::string, VariableId> by_name;
    facts.function().scope().variables().for_each(
        [&](VariableId variable) { by_name[speller.variable(variable)] = variable; });

    Table table{.name = "chains",
                .title = "def-use chains",
                .head = {TableCell::words("definition"), TableCell::words("uses")}};
    for (const auto& [name, variable] : by_name) {
        for (const DefinitionId id : definitions.of(variable).elements()) {
            const auto& uses = facts.get<DefUse>().uses_of(variable, definitions[id].node);
            if (uses.empty() && definitions[id].node == entry_node) continue;
            table.rows.push_back(
                {TableCell::code(speller.definition(id)), labels_cell(speller, uses)});
        }
    }
    return {table};
}

std::vector<Table> natural_loops_table(Facts& facts) {
    const Speller speller{facts};
    Table table{
        .name = "loops",
        .title = "natural loops",
        .head = {TableCell::words("head"), TableCell::words("latches"), TableCell::words("nodes")}};
    for (const NaturalLoop& loop : facts.get<NaturalLoops>().loops) {
        table.rows.push_back({TableCell::words(speller.node(loop.head)),
                              labels_cell(speller, loop.latches),
                              TableCell::set(speller.set(loop.nodes, &Speller::node))});
    }
    return {table};
}

}  // namespace tipls
