#include "server/session/diagnostic_channel.hpp"

#include <utility>

#include "server/workspace/workspace.hpp"

namespace tipls {

DiagnosticChannel::DiagnosticChannel(lsp::Connection& connection,
                                     const lsp::ClientCapabilities& client)
    : connection_(connection),
      can_refresh_(client.has("workspace.diagnostics.refreshSupport")),
      invites_pulls_(client.has("textDocument.diagnostic") &&
                     (can_refresh_ || !client.has("textDocument.publishDiagnostics"))) {}

void DiagnosticChannel::send(const std::string& uri, std::int64_t version,
                             std::string diagnostics) {
    Latest& latest = latest_[uri];
    if (!latest.is_pulled) push(uri, version, diagnostics);

    // An editor moves its squiggles along with an edit, so after one even equal findings are news.
    if (latest.version == version && latest.diagnostics == diagnostics) return;
    latest = {version, std::move(diagnostics), ++last_result_id_, latest.is_pulled};
    if (latest.is_pulled && can_refresh_) unpulled_.insert(uri);
}

bool DiagnosticChannel::has_sent(const std::string& uri, const std::string& diagnostics) const {
    const auto latest = latest_.find(uri);
    return latest != latest_.end() && latest->second.diagnostics == diagnostics;
}

void DiagnosticChannel::clear(const std::string& uri) {
    latest_.erase(uri);
    unpulled_.erase(uri);
    connection_.notify("textDocument/publishDiagnostics",
                       {{"uri", uri}, {"diagnostics", lsp::Json::array()}});
}

lsp::JsonText DiagnosticChannel::report(const std::string& uri,
                                        const lsp::Json& previous_result_id) {
    if (!latest_.contains(uri)) throw not_open_error(uri);
    Latest& latest = latest_.at(uri);
    if (!std::exchange(latest.is_pulled, true) && latest.diagnostics != "[]")
        push(uri, latest.version, "[]");
    unpulled_.erase(uri);

    const std::string result_id = std::to_string(latest.result_id);
    const bool is_unchanged = previous_result_id == result_id;
    lsp::JsonText json;
    json.object([&] {
        json.key("kind").string(is_unchanged ? "unchanged" : "full");
        json.key("resultId").string(result_id);
        if (!is_unchanged) json.key("items").verbatim(latest.diagnostics);
    });
    return json;
}

void DiagnosticChannel::refresh() {
    unpulled_.clear();
    connection_.request("workspace/diagnostic/refresh", nullptr);
}

void DiagnosticChannel::push(const std::string& uri, std::int64_t version,
                             std::string_view diagnostics) {
    connection_.notify_with_text("textDocument/publishDiagnostics",
                                 {R"({"uri":)", lsp::to_text(uri), R"(,"version":)",
                                  std::to_string(version), R"(,"diagnostics":)", diagnostics, "}"});
}

}  // namespace tipls
