#pragma once

#include <set>
#include <string>
#include <vector>

#include "protocol/capabilities.hpp"
#include "protocol/connection.hpp"
#include "server/session/workspace.hpp"
#include "server/settings/settings_files.hpp"

namespace tipls {

/// Gathers one client's settings. The editor's current settings go over its initialisation
/// options, and those go over a document's `.tipls.json`.
class Configuration {
public:
    Configuration(lsp::Connection& connection, const lsp::ClientCapabilities& client,
                  const lsp::Json& initialization_options);

    /// Asks the client for its settings, and to say when they change.
    void start();
    /// For `workspace/didChangeConfiguration`.
    void take_notice(const lsp::Json& params);
    /// For any response of the client's; only the one to our latest question counts.
    void take_response(const lsp::Message& response);

    /// Gives a document that was just opened its settings.
    void configure(OpenDocument& document);
    /// Reads the settings files again, and returns the documents whose settings have changed.
    std::vector<OpenDocument*> refresh(Workspace& workspace);

private:
    void ask_client();
    Settings settings_for(const OpenDocument& document, SettingsFiles& files);
    const Settings& reported(const ParsedSettings& parsed);

    lsp::Connection& connection_;
    const lsp::ClientCapabilities& client_;
    ParsedSettings initial_;
    ParsedSettings current_;
    lsp::Json question_id_;
    /// A problem is shown once, and again only if it was gone in between.
    std::set<std::string> problems_;
    std::set<std::string> earlier_problems_;
};

}  // namespace tipls
