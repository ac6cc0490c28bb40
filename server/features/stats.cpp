// `tipls/stats`: the work that the last edit cost, in the named document or else in any.

#include <chrono>

#include "server/features/feature.hpp"

namespace tipls {
namespace {

Json report_stats(const Request& request) {
    const bool is_named = !lsp::member(request.params, "textDocument").is_null();
    const OpenDocument* document = is_named ? &request.document() : request.workspace.last_edited();
    if (document == nullptr) return nullptr;

    const auto& [work, time] = document->last_edit;
    return {{"uri", document->uri()},
            {"version", document->version()},
            {"statementsReparsed", work.statements_parsed},
            {"evaluations", work.evaluations},
            {"checksRerun", work.checks_run},
            {"microseconds", std::chrono::ceil<std::chrono::microseconds>(time).count()}};
}

}  // namespace

void add_stats(Registry& registry) {
    registry.capabilities["experimental"]["stats"] = true;
    registry.handlers["tipls/stats"] = report_stats;
}

}  // namespace tipls
