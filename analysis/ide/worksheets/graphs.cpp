#include "analysis/ide/graphs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <utility>
#include <vector>

#include "analysis/dataflow/analyses/def_use.hpp"
#include "analysis/ide/symbols.hpp"
#include "analysis/ide/worksheets/fact_printer.hpp"
#include "analysis/ide/worksheets/worksheet.hpp"
#include "analysis/interprocedural/whole_program.hpp"

namespace tipls::ide {
namespace {

constexpr std::size_t max_drawn_statements = 300;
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

/// The position of each of a function's nodes in FlowGraph::nodes.
struct NodePositions {
    explicit NodePositions(const Flow& flow) : of(flow.graph().limit()) {
        std::size_t next = 0;
        for (const NodeId node : flow.function().nodes_in_order()) of[node] = next++;
    }

    std::vector<std::size_t> of;
};

FlowGraph flow_graph_of(Facts& facts) {
    const Function& function = facts.function();
    FlowGraph graph{std::string(function.name()), function.statement().range()};
    for (const NodeId node : function.nodes_in_order()) {
        FlowGraph::Node drawn{caption_of(function, node), facts.get<Labels>()[node]};
        if (const Statement* leaf = function.graph().leaf(node)) drawn.range = leaf->range();
        for (const NodeId successor : function.graph().successors(node)) {
            drawn.successors.push_back(facts.get<NodePositions>().of[successor]);
        }
        graph.nodes.push_back(std::move(drawn));
    }
    return graph;
}

/// Writes one function's nodes, and then whatever edges it is given, by the nodes' positions.
class DotCluster {
public:
    DotCluster(Facts& facts, std::size_t number, FactReader* reader)
        : facts_(facts), number_(number) {
        const std::vector<NodeId> nodes = facts.function().nodes_in_order();
        for (std::size_t at = 0; at < nodes.size(); ++at) add_node(at, nodes[at], reader);
    }

    void add_control_flow_edges() {
        for (std::size_t from = 0; from < graph_.nodes.size(); ++from) {
            const std::vector<std::size_t>& successors = graph_.nodes[from].successors;
            if (!successors.empty())
                add_edge(from, successors.front(), successors.size() == 2 ? "true" : "");
            if (successors.size() == 2) add_edge(from, successors.back(), "false");
        }
    }

    void add_def_use_edges() {
        const std::vector<std::size_t>& positions = facts_.get<NodePositions>().of;
        for (const NodeId use : facts_.function().nodes_in_order()) {
            std::map<std::size_t, VariableSet> read_from;
            const VariableSet read =
                facts_.flow().effects(use).reads & facts_.function().scope().variables();
            read.for_each([&](VariableId variable) {
                for (const DefinitionId id :
                     definitions_seen_by(facts_, use, variable).elements()) {
                    read_from[positions[facts_.get<Definitions>()[id].node]].insert(variable);
                }
            });
            for (const auto& [definition, variables] : read_from) {
                const FactList names = FactPrinter{facts_}(variables);
                add_edge(definition, positions[use],
                         wrapped_for_dot(fmt::format("{}", fmt::join(*names, ", "))));
            }
        }
    }

    std::string text() const {
        return fmt::format("  subgraph cluster_{} {{\n    label={};\n{}  }}\n", number_,
                           dot_string(graph_.function), body_);
    }

private:
    void add_node(std::size_t position, NodeId id, FactReader* reader) {
        const FlowGraph::Node& node = graph_.nodes[position];
        std::string label = wrapped_for_dot(node.caption);
        if (node.label != 0) label = fmt::format("{}: {}", node.label, label);
        if (node.label != 0 && reader != nullptr) {
            const auto printed = [](FactList list) {
                return wrapped_for_dot(plain_text_of(TableCell::set(std::move(list))));
            };
            label += fmt::format("\nbefore: {}\nafter: {}", printed(reader->before(id)),
                                 printed(reader->after(id)));
        }
        const char* look = node.label == 0               ? ", shape=oval"
                           : node.successors.size() == 2 ? ", style=rounded"
                                                         : "";
        add_line(fmt::format("n{}_{} [label={}{}]", number_, position, dot_string(label), look));
    }

    void add_edge(std::size_t from, std::size_t to, std::string_view label) {
        const std::string text = label.empty() ? "" : fmt::format(" [label={}]", dot_string(label));
        add_line(fmt::format("n{0}_{1} -> n{0}_{2}{3}", number_, from, to, text));
    }

    void add_line(const std::string& line) {
        body_ += "    " + line + ";\n";
        if (body_.size() <= max_dot_megabytes << 20) return;
        throw RequestRefused(fmt::format("the graph of {} would take more than {} MB",
                                         name_for_messages(facts_.function()), max_dot_megabytes));
    }

    Facts& facts_;
    std::size_t number_;
    FlowGraph graph_ = flow_graph_of(facts_);
    std::string body_;
};

std::string dot_of_clusters(Document& document, const AnalysisInfo* analysis,
                            void (DotCluster::*add_edges)()) {
    std::string out =
        "digraph {\n  graph [fontname=monospace];\n  node [fontname=monospace, shape=box];\n"
        "  edge [fontname=monospace];\n";
    std::size_t number = 0;
    for (const Function* function : document.program().functions()) {
        const auto reader = analysis != nullptr ? analysis->open(document, *function) : nullptr;
        DotCluster cluster(document.facts(*function), number++, reader.get());
        (cluster.*add_edges)();
        out += cluster.text();
    }
    return out + "}\n";
}

}  // namespace

std::string control_flow_dot(Document& document, const AnalysisInfo* analysis) {
    return dot_of_clusters(document, analysis, &DotCluster::add_control_flow_edges);
}

std::string def_use_dot(Document& document, const AnalysisInfo* analysis) {
    return dot_of_clusters(document, analysis, &DotCluster::add_def_use_edges);
}

std::string call_graph_dot(Document& document) {
    WholeProgram& whole = document.whole_program();
    std::string nodes;
    std::string edges;
    bool has_unknown = false;
    for (const Function* caller : whole.program().functions()) {
        const FunctionIndex from = whole.index_of(*caller);
        nodes += fmt::format("  f{} [label={}];\n", from,
                             dot_string(caller->is_fragment() ? top_level_name : caller->name()));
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

FlowGraph flow_graph_near(Document& document, Offset cursor) {
    const Function& function = function_nearest_to(cursor, document.program());
    if (function.leaf_count() > max_drawn_statements) {
        throw RequestRefused(fmt::format("{} has {} statements; graphs are drawn up to {}",
                                         name_for_messages(function), function.leaf_count(),
                                         max_drawn_statements));
    }
    return flow_graph_of(document.facts(function));
}

void add_facts(FlowGraph& graph, Document& document, Offset cursor, const AnalysisInfo& analysis,
               const WorksheetOptions& options) {
    const Function& function = function_nearest_to(cursor, document.program());
    if (function.has_unreliable_cfg()) return;
    Worksheet worksheet = worksheet_for(analysis, document, function, options);
    const std::vector<std::size_t>& positions = document.facts(function).get<NodePositions>().of;
    for (auto& [node, before, after] : worksheet.statements) {
        FlowGraph::Node& drawn = graph.nodes[positions[node]];
        drawn.before = std::move(before);
        drawn.after = std::move(after);
    }
    graph.nodes.front().after = worksheet.entry.after;
    graph.nodes.back().before = worksheet.exit.before;
    for (SolverStep& step : worksheet.trace) {
        if (step.kind != SolverStep::Kind::finish) continue;
        auto& [node, before, after] = step.facts;
        graph.trace.push_back({positions[node], step.changed, std::move(before), std::move(after)});
    }
    graph.is_trace_cut_short = worksheet.is_trace_cut_short;
}

}  // namespace tipls::ide
