// `tipls/optimizeSteps`: what `tipls optimize` does to a document, one step at a time.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/ide/request_refused.hpp"
#include "server/features/feature.hpp"
#include "server/reports/optimizer_notes.hpp"

namespace tipls {
namespace {

constexpr std::size_t max_shown_steps = 500;
/// Each step that is shown costs a walk over the whole text, so a long text gets fewer.
constexpr std::size_t max_bytes_walked = 20'000'000;
constexpr std::size_t max_remarks = 100;

std::vector<const Pass*> requested_passes(const Json& params) {
    std::vector<const Pass*> passes;
    if (lsp::member(params, "passes").is_null()) return passes;
    for (const Json& entry : lsp::array_member(params, "passes")) {
        const std::string name = entry.is_string() ? entry.get<std::string>() : lsp::to_text(entry);
        passes.push_back(pass_named(name));
        if (passes.back() == nullptr)
            throw lsp::RpcError(lsp::ErrorCode::invalid_params, unknown_pass_message(name));
    }
    return passes;
}

Optimized optimize_or_refuse(Document& document, const OptimizeOptions& options) {
    if (const std::vector<Finding> errors = document.blocking_errors(); !errors.empty()) {
        throw ide::RequestRefused(fmt::format("the program has errors, the first in line {}: {}",
                                              document.text().line_of(errors[0].range.begin) + 1,
                                              errors[0].message));
    }
    try {
        return document.optimize(options);
    } catch (const RejectedRewrite& error) {
        throw ide::RequestRefused(error.what());
    }
}

Json steps_as_json(const Walkthrough& walkthrough, Text text, lsp::Encoding encoding) {
    Json steps = Json::array();
    for (const ShownStep& step : walkthrough.steps) {
        steps.push_back({{"pass", step.pass},
                         {"title", step.title},
                         {"reason", step.reason},
                         {"edits", Positions(text, encoding).text_edits(step.edits)}});
        for (Edits left = step.edits; !left.empty(); left.pop_back())
            text.replace(left.back().range, left.back().replacement);
    }
    return steps;
}

std::vector<std::string> remarks_on(Document& document, const Optimized& optimized) {
    std::vector<std::string> remarks;
    for (const OptimizerNote& note : notes_on_spared_code(document)) {
        remarks.push_back(note.line ? fmt::format("Line {}: {}", *note.line, note.message)
                                    : note.message);
    }
    if (remarks.size() > max_remarks) {
        remarks[max_remarks] = fmt::format("And {} more", remarks.size() - max_remarks);
        remarks.resize(max_remarks + 1);
    }
    if (!optimized.is_settled) remarks.push_back("The optimiser " + unsettled_message(optimized));
    return remarks;
}

Json answer_optimize_steps(const Request& request) {
    OpenDocument& document = request.document();
    const std::size_t affordable = max_bytes_walked / (document.text().size() + 1);
    const Optimized optimized = optimize_or_refuse(
        document.analysis(), {.passes = requested_passes(request.params),
                              .max_shown_steps = std::min(max_shown_steps, affordable)});
    return {{"version", document.version()},
            {"steps", steps_as_json(optimized.walkthrough, Text(document.text().str()),
                                    request.client.encoding())},
            {"text", optimized.text},
            {"truncated", optimized.walkthrough.is_truncated},
            {"remarks", remarks_on(document.analysis(), optimized)}};
}

}  // namespace

void add_optimize_steps(Registry& registry) {
    registry.capabilities["experimental"]["optimizeSteps"] = true;
    registry.handlers["tipls/optimizeSteps"] = answer_optimize_steps;
}

}  // namespace tipls
