#include "analysis/ide/graphs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <memory>
#include <unordered_map>
#include <utility>
#include <vector>

#include "analysis/dataflow/analyses/def_use.hpp"
#include "analysis/document.hpp"
#include "analysis/ide/worksheets/fact_printer.hpp"
#include "analysis/ide/worksheets/labels.hpp"
#include "analysis/ide/worksheets/worksheet.hpp"
#include "analysis/interprocedural/whole_program.hpp"

namespace tipls::ide {
namespace {

constexpr std::size_t dot_line_width = 60;
constexpr std::size_t max_dot_megabytes = 200;

std::string wrapped_for_dot(std::string text) {
    for (std::size_t start = 0; text.size() - start > dot_line_width;) {
        const std::size_t space = text.rfind(' ', start + dot_line_width);
        if (space != std::string::npos && space > start) {
            text[space] = '\n';
            start = space + 1;
        } else {
            text.insert(start + dot_line_width, 1, '\n');
            start += dot_line_width + 1;
        }
    }
    return text;
}

/// Writes one function's nodes, and then whatever edges it is given.
class DotCluster {
public:
    DotCluster(Document& document, const Function& function, std::size_t number,
               const AnalysisInfo* analysis)
        : facts_(document.facts(function)),
          number_(number),
          reader_(analysis ? analysis->open(document, function) : nullptr),
          nodes_(function.nodes_in_order()) {
        for (const NodeId node : nodes_) add_node(node);
    }

    Facts& facts() const { return facts_; }
    /// In source order.
    const std::vector<NodeId>& nodes() const { return nodes_; }
    std::size_t position_of(NodeId node) const { return positions_.at(node); }

    void add_edge(NodeId from, NodeId to, std::string_view label) {
        const std::string text = label.empty() ? "" : fmt::format(" [label={}]", dot_string(label));
        add_line(fmt::format("{} -> {}{}", name_of(from), name_of(to), text));
    }

    std::string text() const {
        return fmt::format("  subgraph cluster_{} {{\n    label={};\n{}  }}\n", number_,
                           dot_string(facts_.function().name()), body_);
    }

private:
    std::string name_of(NodeId node) const {
        return fmt::format("n{}_{}", number_, position_of(node));
    }

    void add_node(NodeId node) {
        positions_.emplace(node, positions_.size());
        const Graph& graph = facts_.flow().graph();
        std::string label = wrapped_for_dot(caption_of(facts_.function(), node));
        if (graph.leaf(node) != nullptr) {
            label = fmt::format("{}: {}", facts_.get<Labels>()[node], label);
        }
        if (reader_ && graph.leaf(node) != nullptr) {
            const auto spelt = [](FactList list) {
                return wrapped_for_dot(plain_text_of(TableCell::set(std::move(list))));
            };
            label += fmt::format("\nbefore: {}\nafter: {}", spelt(reader_->before(node)),
                                 spelt(reader_->after(node)));
        }
        const char* look = graph.leaf(node) == nullptr          ? ", shape=oval"
                           : graph.successors(node).size() == 2 ? ", style=rounded"
                                                                : "";
        add_line(fmt::format("{} [label={}{}]", name_of(node), dot_string(label), look));
    }

    void add_line(const std::string& line) {
        body_ += "    " + line + ";\n";
        if (body_.size() <= max_dot_megabytes << 20) return;
        throw UnsuitableOptions(fmt::format("the graph of {} would take more than {} MB",
                                            name_for_messages(facts_.function()),
                                            max_dot_megabytes));
    }

    Facts& facts_;
    std::size_t number_;
    std::unique_ptr<FactReader> reader_;
    std::vector<NodeId> nodes_;
    std::unordered_map<NodeId, std::size_t> positions_;
    std::string body_;
};

std::string dot_of_clusters(Document& document, const AnalysisInfo* analysis,
                            void (*add_edges)(DotCluster&)) {
    std::string out =
        "digraph {\n  graph [fontname=monospace];\n  node [fontname=monospace, shape=box];\n"
        "  edge [fontname=monospace];\n";
    std::size_t number = 0;
    for (const Function* function : document.program().functions()) {
        DotCluster cluster(document, *function, number++, analysis);
        add_edges(cluster);
        out += cluster.text();
    }
    return out + "}\n";
}

void add_control_flow_edges(DotCluster& cluster) {
    for (const NodeId node : cluster.nodes()) {
        const auto successors = cluster.facts().flow().graph().successors(node);
        if (!successors.empty()) {
            cluster.add_edge(node, successors[0], successors.size() == 2 ? "true" : "");
        }
        if (successors.size() == 2) cluster.add_edge(node, successors[1], "false");
    }
}

void add_def_use_edges(DotCluster& cluster) {
    Facts& facts = cluster.facts();
    const FactPrinter printer{facts};
    for (const NodeId reader : cluster.nodes()) {
        std::map<std::size_t, VariableSet> read_from;
        const VariableSet read =
            facts.flow().effects(reader).reads & facts.function().scope().variables();
        read.for_each([&](VariableId variable) {
            for (const DefinitionId id : definitions_seen_by(facts, reader, variable).elements()) {
                const NodeId writer = facts.get<Definitions>()[id].node;
                read_from[cluster.position_of(writer)].insert(variable);
            }
        });
        for (const auto& [position, variables] : read_from) {
            const FactList names = printer(variables);
            cluster.add_edge(cluster.nodes()[position], reader,
                             wrapped_for_dot(fmt::format("{}", fmt::join(*names, ", "))));
        }
    }
}

}  // namespace

std::string control_flow_dot(Document& document, const AnalysisInfo* analysis) {
    return dot_of_clusters(document, analysis, add_control_flow_edges);
}

std::string def_use_dot(Document& document, const AnalysisInfo* analysis) {
    return dot_of_clusters(document, analysis, add_def_use_edges);
}

std::string call_graph_dot(Document& document) {
    WholeProgram& whole = document.whole_program();
    std::string nodes;
    std::string edges;
    bool has_unknown = false;
    for (const Function* caller : whole.program().functions()) {
        const FunctionIndex from = whole.index_of(*caller);
        nodes += fmt::format("  f{} [label={}];\n", from,
                             dot_string(caller->is_fragment() ? "(top level)" : caller->name()));
        std::map<FunctionIndex, bool> is_direct;
        bool calls_unknown = false;
        for (const Call& call : whole.calls_in(*caller)) {
            calls_unknown |= call.may_enter_others;
            for (const Function* callee : call.callees) {
                is_direct[whole.index_of(*callee)] |= call.is_direct();
            }
        }
        for (const auto& [to, direct] : is_direct) {
            edges += fmt::format("  f{} -> f{}{};\n", from, to, direct ? "" : " [style=dashed]");
        }
        if (calls_unknown) edges += fmt::format("  f{} -> unknown [style=dashed];\n", from);
        has_unknown |= calls_unknown;
    }
    if (has_unknown) nodes += "  unknown [label=\"?\", shape=oval];\n";
    return fmt::format("digraph {{\n  node [fontname=monospace, shape=box];\n{}{}}}\n", nodes,
                       edges);
}

std::string dot_string(std::string_view text) {
    std::string out = "\"";
    for (const char c : text) {
        if (c == '"' || c == '\\') out += '\\';
        out += c == '\n' ? "\\n" : c == '&' ? "&amp;" : std::string(1, c);
    }
    return out + '"';
}

}  // namespace tipls::ide
