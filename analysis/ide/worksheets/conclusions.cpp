// Tables of what follows from an analysis, which are printed after its facts.

#include <map>

#include "analysis/dataflow/analyses/def_use.hpp"
#include "analysis/dataflow/analyses/natural_loops.hpp"
#include "analysis/dataflow/framework/definitions.hpp"
#include "analysis/ide/worksheets/fact_printer.hpp"

namespace tipls::ide {
namespace {

TableCell labels_cell(const FactPrinter& printer, const std::vector<NodeId>& nodes) {
    std::vector<std::string> labels;
    labels.reserve(nodes.size());
    for (const NodeId node : nodes) labels.push_back(node == exit_node ? "exit" : printer(node));
    return TableCell::set(labels);
}

}  // namespace

Table def_use_table(Facts& facts) {
    const FactPrinter printer{facts};
    const Definitions& definitions = facts.get<Definitions>();
    auto chains = def_use_chains(facts);
    std::map<std::string, VariableId> by_name;
    facts.function().scope().variables().for_each(
        [&](VariableId variable) { by_name[printer(variable)] = variable; });

    Table table{.name = "chains",
                .title = "def-use chains",
                .head = {TableCell::words("definition"), TableCell::words("uses")}};
    for (const auto& [name, variable] : by_name) {
        for (const DefinitionId id : definitions.of(variable).elements()) {
            const std::vector<NodeId>& uses = chains[id];
            if (uses.empty() && definitions[id].node == entry_node) continue;
            table.rows.push_back({TableCell::code(printer(id)), labels_cell(printer, uses)});
        }
    }
    return table;
}

Table natural_loops_table(Facts& facts) {
    const FactPrinter printer{facts};
    Table table{
        .name = "loops",
        .title = "natural loops",
        .head = {TableCell::words("head"), TableCell::words("latches"), TableCell::words("nodes")}};
    for (const NaturalLoop& loop : natural_loops_of(facts)) {
        table.rows.push_back({TableCell::words(printer(loop.head)),
                              labels_cell(printer, loop.latches),
                              TableCell::set(printer(loop.nodes))});
    }
    return table;
}

}  // namespace tipls::ide
