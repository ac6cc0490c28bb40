#include "server/session/language_server.hpp"

#include <fmt/format.h>

#include <exception>
#include <new>

#include "server/base/log.hpp"

namespace tipls {

LanguageServer::LanguageServer(lsp::Connection& connection, const Inbox& inbox, Audience audience,
                               const Json& initialize_params)
    : connection_(connection),
      inbox_(inbox),
      client_(lsp::member(initialize_params, "capabilities")),
      configuration_(connection, client_, audience, initialize_params) {
    constexpr int incremental = 2;
    registry_.capabilities = {
        {"positionEncoding", lsp::encoding_name(client_.encoding())},
        {"textDocumentSync", {{"openClose", true}, {"change", incremental}}},
        {"workspace", {{"workspaceFolders", {{"supported", true}, {"changeNotifications", true}}}}},
        {"experimental", {{"didChangeSettingsFile", true}}},
    };
    if (channel_.invites_pulls()) {
        registry_.capabilities["diagnosticProvider"] = {
            {"identifier", "tipls"},
            {"interFileDependencies", !channel_.can_refresh()},
            {"workspaceDiagnostics", false}};
    }
    add_all_features(registry_);
}

std::size_t LanguageServer::size_of(std::string_view uri) {
    const OpenDocument* document = workspace_.find(uri);
    return document != nullptr ? document->text().size() : 0;
}

JsonText LanguageServer::answer(const std::string& method, const Json& params) {
    if (method == "textDocument/diagnostic") return pull_diagnostics(params);
    const auto handler = registry_.handlers.find(method);
    if (handler == registry_.handlers.end()) {
        throw lsp::RpcError(lsp::ErrorCode::method_not_found, "unknown method '" + method + "'");
    }
    const Request request{params, client_, workspace_, connection_};
    if (method.starts_with("textDocument/") && request.is_about_sheet()) {
        // Editors ask for hovers and the like in every document that the server has.
        const auto own = registry_.sheet_handlers.find(method);
        return own == registry_.sheet_handlers.end() ? JsonText(Json()) : own->second(request);
    }
    // Code actions need all slow findings of the function, and must not hold up the nearest ones.
    if (method == "textDocument/codeAction") publisher_.publish_near_edit(request.document().uri());
    try {
        return handler->second(request);
    } catch (const std::bad_alloc&) {
        // An analysis that stopped half-way could give wrong answers from now on.
        if (!lsp::member(params, "textDocument").is_null() && !request.is_about_sheet())
            request.document().analyse_afresh();
        throw;
    }
}

void LanguageServer::take_notification(const std::string& method, const Json& params) {
    if (method == "textDocument/didChange") {
        change(lsp::read_did_change(params));
    } else if (method == "textDocument/didOpen") {
        open(lsp::read_did_open(params));
    } else if (method == "textDocument/didClose") {
        close(lsp::string_member(params, "textDocument.uri"));
    } else if (method == "initialized") {
        configuration_.editor().start();
        refresh_settings();
    } else if (method == "workspace/didChangeConfiguration") {
        configuration_.editor().on_configuration_changed(params);
        refresh_settings();
    } else if (method == "workspace/didChangeWorkspaceFolders") {
        configuration_.editor().change_folders(params);
    } else if (method == "workspace/didChangeWatchedFiles") {
        refresh_settings();
    } else if (method == "tipls/didChangeSettingsFile") {
        configuration_.take_settings_file(params);
        refresh_settings();
    }
}

void LanguageServer::take_response(const lsp::Message& response) {
    configuration_.editor().take_response(response);
    refresh_settings();
}

void LanguageServer::do_idle_work() {
    if (channel_.needs_refresh()) {
        channel_.refresh();
    } else if (sheets_.has_work()) {
        sheets_.catch_up();
    } else {
        publisher_.catch_up();
    }
}

void LanguageServer::refresh_settings() {
    const std::vector<Configuration::Change> changes = configuration_.refresh(workspace_);
    bool has_reread = false;
    for (const Configuration::Change& change : changes) {
        OpenDocument& document = *change.document;
        const Target before = document.analysis().target();
        const auto configure = [&] { workspace_.configure(document, change.settings); };
        if (!try_to_read(document.uri(), document.version(), configure)) continue;
        has_reread |= document.analysis().target() != before;
        publisher_.invalidate(document);
        announcer_.announce(document);
    }
    if (!changes.empty() && client_.has("workspace.inlayHint.refreshSupport")) {
        connection_.request("workspace/inlayHint/refresh", nullptr);
    }
    if (has_reread && client_.has("workspace.semanticTokens.refreshSupport")) {
        connection_.request("workspace/semanticTokens/refresh", nullptr);
    }
}

JsonText LanguageServer::pull_diagnostics(const Json& params) {
    const std::string& uri = lsp::string_member(params, "textDocument.uri");
    sheets_.catch_up(uri);
    // Without a refresh, this answer is the only chance for the slow checks.
    publisher_.catch_up(uri, channel_.can_refresh() ? Depth::quick : Depth::full);
    return channel_.report(uri, lsp::member(params, "previousResultId"));
}

void LanguageServer::open(const lsp::DidOpenParams& opened) {
    const std::string uri(opened.uri);
    announcer_.forget(uri);
    if (is_sheet(opened)) {
        if (workspace_.find(uri) != nullptr) close(uri);
        try_to_read(uri, opened.version, [&] { workspace_.open_sheet(opened, client_); });
        return;
    }
    take_edit(uri, opened.version, {},
              [&] { workspace_.open(opened, client_, configuration_.settings_for(uri)); });
}

void LanguageServer::change(const lsp::DidChangeParams& changed) {
    if (OpenSheet* sheet = workspace_.find_sheet(changed.uri)) {
        try_to_read(changed.uri, changed.version, [&] { sheet->change(changed); });
        return;
    }
    const Work before = workspace_.at(changed.uri).analysis().work();
    take_edit(changed.uri, changed.version, before, [&] { workspace_.change(changed); });
}

void LanguageServer::close(const std::string& uri) {
    publisher_.clear(uri);
    announcer_.forget(uri);
    workspace_.close(uri);
    sheets_.invalidate(uri);
}

void LanguageServer::take_edit(std::string_view uri, std::int64_t version, Work before,
                               const std::function<void()>& edit) {
    const auto start = Inbox::Clock::now();
    if (!try_to_read(uri, version, edit)) return;

    OpenDocument& document = workspace_.at(uri);
    publisher_.invalidate(document);
    if (!inbox_.supersedes(document.uri())) publisher_.publish_quickly(document);

    const Work after = document.analysis().work();
    document.last_edit = {
        {after.statements_parsed - before.statements_parsed, after.evaluations - before.evaluations,
         after.checks_run - before.checks_run},
        Inbox::Clock::now() - start};
    announcer_.announce(document);
}

bool LanguageServer::try_to_read(std::string_view uri, std::int64_t version,
                                 const std::function<void()>& read) {
    try {
        read();
        sheets_.invalidate(std::string(uri));
        return true;
    } catch (const std::exception& error) {
        // Our text may now differ from the client's, so anything said about it could be false.
        const std::string closed(uri);  // `uri` may belong to the document.
        workspace_.close(closed);
        sheets_.invalidate(closed);
        publisher_.publish_failure(
            closed, version,
            fmt::format("The file could not be read: {}. Reopen it to try again",
                        describe_failure(error)));
        return false;
    }
}

}  // namespace tipls
