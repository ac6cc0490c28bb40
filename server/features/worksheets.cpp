// `tipls/facts` and `tipls/graph`: one function's analysis, as a text or as data to draw.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <unordered_map>

#include "analysis/dataflow/framework/facts.hpp"
#include "analysis/ide/worksheets/labels.hpp"
#include "analysis/ide/worksheets/worksheet.hpp"
#include "analysis/language/cfg/program.hpp"
#include "server/features/feature.hpp"

namespace tipls {
namespace {

constexpr std::size_t max_drawn_statements = 300;
constexpr std::size_t max_sent_evaluations = 5'000;

const ide::AnalysisInfo& requested_analysis(const Request& request) {
    const std::string& name = lsp::string_member(request.params, "analysis");
    if (const ide::AnalysisInfo* analysis = ide::analysis_named(name)) return *analysis;
    throw lsp::RpcError(lsp::ErrorCode::invalid_params,
                        fmt::format("unknown analysis '{}'; the analyses are {}", name,
                                    fmt::join(ide::analysis_names(), ", ")));
}

ide::SolverKind requested_solver(const Request& request) {
    if (lsp::member(request.params, "solver").is_null()) return ide::SolverKind::recursive;
    const std::string& name = lsp::string_member(request.params, "solver");
    if (const std::optional<ide::SolverKind> solver = ide::solver_named(name)) return *solver;
    throw lsp::RpcError(lsp::ErrorCode::invalid_params,
                        fmt::format("unknown solver '{}'; the solvers are {}", name,
                                    fmt::join(ide::solver_names, ", ")));
}

/// Null in a file without code.
const Function* function_nearest_to(Offset cursor, const Program& program) {
    const Function& here = program.function_at(cursor);
    if (!here.is_fragment() || program.has_fragment()) return &here;
    const std::vector<const Function*> functions = program.functions();
    const auto nearest = std::ranges::min_element(functions, {}, [&](const Function* function) {
        const Range range = function->statement().range();
        return cursor < range.begin ? range.begin - cursor : cursor - range.end;
    });
    return nearest == functions.end() ? nullptr : *nearest;
}

ide::Worksheet requested_worksheet(const ide::AnalysisInfo& analysis, Document& document,
                                   Facts& facts, const ide::WorksheetOptions& options) {
    try {
        return ide::worksheet_for(analysis, document, facts.function(), options);
    } catch (const ide::UnsuitableOptions& refusal) {
        throw lsp::RpcError(lsp::ErrorCode::request_failed, refusal.what());
    }
}

Json facts_as_text(const Request& request) {
    OpenDocument& document = request.document();
    const ide::AnalysisInfo& analysis = requested_analysis(request);
    const bool wants_trace = lsp::member(request.params, "trace") == true;
    const ide::WorksheetOptions options{requested_solver(request),
                                        lsp::member(request.params, "equations") == true,
                                        wants_trace ? max_sent_evaluations : 0};
    std::vector<const Function*> functions = document.program().functions();
    if (!functions.empty() && !lsp::member(request.params, "position").is_null()) {
        functions = {function_nearest_to(request.cursor(), document.program())};
    }

    std::string text;
    for (const Function* function : functions) {
        if (!text.empty()) text += '\n';
        if (function->has_unreliable_cfg()) {
            text += fmt::format("No facts for {}: an error leaves it open where control goes.\n",
                                ide::name_for_messages(*function));
            continue;
        }
        Facts& facts = document.analysis().facts(*function);
        const ide::Worksheet worksheet =
            requested_worksheet(analysis, document.analysis(), facts, options);
        text += ide::as_aligned_text(ide::tables_of(worksheet, analysis, facts, options));
    }
    return {{"version", document.version()}, {"text", text}};
}

/// Numbers the nodes in source order, and turns them into JSON.
class GraphReply {
public:
    GraphReply(const OpenDocument& document, Facts& facts) : document_(document), facts_(facts) {
        const std::vector<NodeId> nodes = facts.function().nodes_in_order();
        for (const NodeId node : nodes) add_node(node);
        for (const NodeId node : nodes) add_edges_from(node);
    }

    void add(const ide::Worksheet& worksheet) {
        for (const ide::NodeFacts& row : worksheet.statements)
            add_facts(nodes_[ids_.at(row.node)], row);
        add_facts(nodes_.front(), {.after = worksheet.entry.after});
        add_facts(nodes_.back(), {.before = worksheet.exit.before});
        for (const ide::SolverStep& step : worksheet.trace) {
            if (step.kind != ide::SolverStep::Kind::finish) continue;
            trace_.push_back({{"node", ids_.at(step.facts.node)}, {"changed", step.changed}});
            add_facts(trace_.back(), step.facts);
        }
        is_trace_cut_short_ = worksheet.is_trace_cut_short;
    }

    Json take() {
        return {{"version", document_.version()},
                {"function", facts_.function().name()},
                {"range", document_.to_lsp(facts_.function().statement().range())},
                {"nodes", std::move(nodes_)},
                {"edges", std::move(edges_)},
                {"trace", std::move(trace_)},
                {"traceTruncated", is_trace_cut_short_}};
    }

private:
    static void add_facts(Json& json, const ide::NodeFacts& facts) {
        if (facts.before) json["before"] = *facts.before;
        if (facts.after) json["after"] = *facts.after;
    }

    void add_node(NodeId node) {
        const Graph& graph = facts_.flow().graph();
        const std::string caption = ide::caption_of(facts_.function(), node);
        ids_[node] = nodes_.size();
        Json json{{"id", ids_[node]}, {"kind", caption}, {"text", caption}};
        if (const Statement* leaf = graph.leaf(node)) {
            json["kind"] = graph.successors(node).size() == 2 ? "test" : "statement";
            json["label"] = std::to_string(facts_.get<ide::Labels>()[node]);
            json["range"] = document_.to_lsp(leaf->range());
        }
        nodes_.push_back(std::move(json));
    }

    void add_edges_from(NodeId node) {
        const std::span<const NodeId> successors = facts_.flow().graph().successors(node);
        for (std::size_t index = 0; index < successors.size(); ++index) {
            edges_.push_back({{"from", ids_.at(node)}, {"to", ids_.at(successors[index])}});
            if (successors.size() == 2) edges_.back()["label"] = index == 0 ? "true" : "false";
        }
    }

    const OpenDocument& document_;
    Facts& facts_;
    std::unordered_map<NodeId, std::size_t> ids_;
    Json nodes_ = Json::array();
    Json edges_ = Json::array();
    Json trace_ = Json::array();
    bool is_trace_cut_short_ = false;
};

Json graph_as_data(const Request& request) {
    OpenDocument& document = request.document();
    const Function* function = function_nearest_to(request.cursor(), document.program());
    if (function == nullptr) return nullptr;
    const std::size_t statements = function->leaf_count();
    if (statements > max_drawn_statements) {
        throw lsp::RpcError(
            lsp::ErrorCode::request_failed,
            fmt::format("{} has {} statements; graphs are drawn up to {}",
                        ide::name_for_messages(*function), statements, max_drawn_statements));
    }

    Facts& facts = document.analysis().facts(*function);
    GraphReply reply(document, facts);
    if (!lsp::member(request.params, "analysis").is_null()) {
        const ide::AnalysisInfo& analysis = requested_analysis(request);
        const ide::WorksheetOptions options{
            .solver = requested_solver(request),
            .traced_evaluations = analysis.work_out != nullptr ? max_sent_evaluations : 0};
        if (!function->has_unreliable_cfg())
            reply.add(requested_worksheet(analysis, document.analysis(), facts, options));
    }
    return reply.take();
}

}  // namespace

void add_worksheets(Registry& registry) {
    registry.capabilities["experimental"]["facts"] = true;
    registry.capabilities["experimental"]["graph"] = true;
    registry.handlers["tipls/facts"] = facts_as_text;
    registry.handlers["tipls/graph"] = graph_as_data;
}

}  // namespace tipls
