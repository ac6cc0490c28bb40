// Tables of what follows from an analysis, which are printed after its facts.

#include <fmt/format.h>

#include <map>

#include "analysis/dataflow/analyses/def_use.hpp"
#include "analysis/dataflow/analyses/natural_loops.hpp"
#include "analysis/dataflow/framework/by_the_book.hpp"
#include "analysis/ide/worksheets/fact_printer.hpp"

namespace tipls::ide {
namespace {

TableCell labels_cell(const FactPrinter& printer, const std::vector<NodeId>& nodes) {
    std::vector<std::string> labels;
    labels.reserve(nodes.size());
    for (const NodeId node : nodes) labels.push_back(node == exit_node ? "exit" : printer(node));
    return TableCell::set(labels);
}

Table def_use_table(Facts& facts, Book book) {
    const FactPrinter printer{facts, book};
    const Definitions& definitions = facts.get<Definitions>();
    auto chains = def_use_chains(facts);
    std::map<std::string, VariableId> by_name;
    facts.function().scope().variables().for_each(
        [&](VariableId variable) { by_name[printer(variable)] = variable; });

    Table table{.name = "chains",
                .title = "def-use chains",
                .head = {TableCell::words("definition"), TableCell::words("uses")}};
    for (const auto& [name, variable] : by_name) {
        std::vector<DefinitionId> in_order = definitions.of(variable).elements();
        std::ranges::sort(in_order, {}, [&](DefinitionId id) {
            return facts.flow().graph().position(definitions[id].node);
        });
        for (const DefinitionId id : in_order) {
            std::vector<NodeId>& uses = chains[id];
            if (!exit_reads_results(facts.function(), book)) std::erase(uses, exit_node);
            const bool is_left_out = uses.empty() || !conventions_of(book).definitions_are_pairs;
            if (definitions[id].node == entry_node && is_left_out) continue;
            table.rows.push_back({TableCell::code(printer(id)), labels_cell(printer, uses)});
        }
    }
    return table;
}

/// For each variable that a statement reads, the labels of the definitions that it may see.
Table use_def_table(Facts& facts) {
    const FactPrinter printer{facts};
    Table table{.name = "useDef",
                .title = "use-def chains",
                .head = {TableCell::words("use"), TableCell::words("definitions")}};
    for (const Statement* leaf : facts.function().leaves()) {
        std::map<std::string, std::vector<std::string>> by_variable;
        (facts.flow().effects(leaf->node).reads & facts.flow().variables())
            .for_each([&](VariableId variable) {
                std::vector<std::string>& labels = by_variable[printer(variable)];
                definitions_seen_by(facts, leaf->node, variable).for_each([&](DefinitionId id) {
                    const NodeId node = facts.get<Definitions>()[id].node;
                    labels.push_back(node == entry_node ? "?" : printer(node));
                });
                sort_facts(labels);
            });
        for (const auto& [variable, labels] : by_variable) {
            table.rows.push_back(
                {TableCell::code(fmt::format("ud({},{})", variable, printer(leaf->node))),
                 TableCell::set(labels)});
        }
    }
    return table;
}

}  // namespace

std::vector<Table> chain_tables(Facts& facts, Book book) {
    if (book == Book::ppa) return {use_def_table(facts), def_use_table(facts, book)};
    return {def_use_table(facts, book)};
}

std::vector<Table> natural_loop_tables(Facts& facts, Book /*book*/) {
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
    return {table};
}

}  // namespace tipls::ide
