#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "protocol/capabilities.hpp"
#include "protocol/connection.hpp"
#include "server/session/editor_settings.hpp"
#include "server/settings/settings_files.hpp"
#include "server/workspace/workspace.hpp"

namespace tipls {

/// Gathers one client's settings. The editor's current settings override its initialisation
/// options, which override a document's `.tipls.json`.
class Configuration {
public:
    struct Change {
        OpenDocument* document;
        Settings settings;
    };

    Configuration(lsp::Connection& connection, const lsp::ClientCapabilities& client,
                  Audience audience, const lsp::Json& initialize_params);

    EditorSettings& editor() { return editor_; }

    /// Handles `tipls/didChangeSettingsFile`.
    void take_settings_file(const lsp::Json& params);

    /// The settings of a document that is about to be opened.
    Settings settings_for(std::string_view uri);
    /// Reads the settings files again, and returns the documents that need new settings.
    std::vector<Change> refresh(Workspace& workspace);

private:
    SettingsFiles current_files() const;
    Settings settings_for(std::string_view uri, SettingsFiles& files);
    const Settings& reported(const ParsedSettings& parsed);

    lsp::Connection& connection_;
    Audience audience_;
    ParsedSettings initial_;
    EditorSettings editor_;
    /// The settings files that the client has sent, since we cannot read them ourselves.
    SettingsByFolder sent_files_;
    /// A problem is shown once, and again only if it was gone in between.
    std::set<std::string> problems_;
    std::set<std::string> earlier_problems_;
};

}  // namespace tipls
