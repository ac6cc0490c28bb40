#include "analysis/ide/worksheets/dot.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <memory>
#include <unordered_map>
#include <utility>
#include <vector>

#include "analysis/dataflow/analyses/def_use.hpp"
#include "analysis/ide/worksheets/fact_printer.hpp"
#include "analysis/ide/worksheets/labels.hpp"
#include "analysis/ide/worksheets/worksheet.hpp"

namespace tipls {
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
    DotCluster(Facts& facts, std::size_t number, const AnalysisInfo* analysis)
        : facts_(facts),
          number_(number),
          reader_(analysis ? analysis->open(facts) : nullptr),
          nodes_(facts.function().nodes_in_order()) {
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

std::string dot_of_clusters(std::span<Facts* const> functions, const AnalysisInfo* analysis,
                            void (*add_edges)(DotCluster&)) {
    std::string out =
        "digraph {\n  graph [fontname=monospace];\n  node [fontname=monospace, shape=box];\n"
        "  edge [fontname=monospace];\n";
    for (std::size_t number = 0; number < functions.size(); ++number) {
        DotCluster cluster(*functions[number], number, analysis);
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

std::string control_flow_dot(std::span<Facts* const> functions, const AnalysisInfo* analysis) {
    return dot_of_clusters(functions, analysis, add_control_flow_edges);
}

std::string def_use_dot(std::span<Facts* const> functions, const AnalysisInfo* analysis) {
    return dot_of_clusters(functions, analysis, add_def_use_edges);
}

std::string dot_string(std::string_view text) {
    std::string out = "\"";
    for (const char c : text) {
        if (c == '"' || c == '\\') out += '\\';
        out += c == '\n' ? "\\n" : c == '&' ? "&amp;" : std::string(1, c);
    }
    return out + '"';
}

}  // namespace tipls
