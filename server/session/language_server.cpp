#include "server/session/language_server.hpp"

#include <fmt/format.h>

#include <exception>

namespace tipls {

LanguageServer::LanguageServer(lsp::Connection& connection, const Inbox& inbox,
                               const Json& initialize_params)
    : connection_(connection),
      inbox_(inbox),
      client_(lsp::member(initialize_params, "capabilities")),
      configuration_(connection, client_, lsp::member(initialize_params, "initializationOptions")) {
    constexpr int incremental = 2;
    registry_.capabilities = {
        {"positionEncoding", lsp::encoding_name(client_.encoding())},
        {"textDocumentSync", {{"openClose", true}, {"change", incremental}}},
    };
    add_all_features(registry_);
}

Json LanguageServer::answer(const std::string& method, const Json& params) {
    const auto handler = registry_.handlers.find(method);
    if (handler == registry_.handlers.end()) {
        throw lsp::RpcError(lsp::ErrorCode::method_not_found, "unknown method '" + method + "'");
    }
    return handler->second({params, client_, workspace_, connection_});
}

void LanguageServer::take_notification(const std::string& method, const Json& params) {
    if (method == "textDocument/didChange") {
        did_change(params);
    } else if (method == "textDocument/didOpen") {
        did_open(params);
    } else if (method == "textDocument/didClose") {
        did_close(lsp::string_member(params, "textDocument.uri"));
    } else if (method == "initialized") {
        configuration_.start();
        refresh_settings();
    } else if (method == "workspace/didChangeConfiguration") {
        configuration_.take_notice(params);
        refresh_settings();
    } else if (method == "workspace/didChangeWatchedFiles") {
        refresh_settings();
    }
}

void LanguageServer::take_response(const lsp::Message& response) {
    configuration_.take_response(response);
    refresh_settings();
}

void LanguageServer::refresh_settings() {
    const std::vector<OpenDocument*> changed = configuration_.refresh(workspace_);
    for (const OpenDocument* document : changed) publisher_.invalidate(*document);
    if (!changed.empty() && client_.has("workspace.inlayHint.refreshSupport")) {
        connection_.request("workspace/inlayHint/refresh", nullptr);
    }
}

void LanguageServer::did_open(const Json& params) {
    const auto start = Inbox::Clock::now();
    const lsp::DidOpenParams opened = lsp::read_did_open(params);
    OpenDocument& document = workspace_.open(opened, client_);
    configuration_.configure(document);
    finish_edit(document, {}, start);
}

void LanguageServer::did_change(const Json& params) {
    const auto start = Inbox::Clock::now();
    const Work before =
        workspace_.at(lsp::string_member(params, "textDocument.uri")).analysis().work();
    finish_edit(workspace_.change(lsp::read_did_change(params)), before, start);
}

void LanguageServer::did_close(const std::string& uri) {
    publisher_.clear(uri);
    workspace_.close(uri);
}

void LanguageServer::finish_edit(OpenDocument& document, Work before,
                                 Inbox::Clock::time_point start) {
    publisher_.invalidate(document);
    if (!inbox_.supersedes(document.uri())) publisher_.publish_quickly(document);

    const Work after = document.analysis().work();
    document.last_edit = {
        {after.statements_parsed - before.statements_parsed, after.evaluations - before.evaluations,
         after.checks_run - before.checks_run},
        Inbox::Clock::now() - start};
}

}  // namespace tipls
