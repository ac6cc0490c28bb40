#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "protocol/capabilities.hpp"
#include "protocol/connection.hpp"
#include "server/settings/settings.hpp"

namespace tipls {

/// What the editor's own settings say now: in each workspace folder, and outside them.
class EditorSettings {
public:
    /// The key is a `scopeUri`, or empty for the settings outside all folders.
    using ByScope = SettingsByFolder;

    EditorSettings(lsp::Connection& connection, const lsp::ClientCapabilities& client,
                   const lsp::Json& workspace_folders);

    /// Requests the client's settings, and registers for changes to them.
    void start();
    /// Handles `workspace/didChangeConfiguration`.
    void on_configuration_changed(const lsp::Json& params);
    /// Handles `workspace/didChangeWorkspaceFolders`.
    void change_folders(const lsp::Json& params);
    /// Ignores every response but the one to the latest request for settings.
    void take_response(const lsp::Message& response);

    /// The settings of the innermost folder that holds the document.
    const Settings& of(std::string_view uri) const;
    const ByScope& by_scope() const { return by_scope_; }

private:
    void add_folders(const lsp::Json& folders);
    bool can_ask() const { return client_.has("workspace.configuration"); }
    void ask();

    lsp::Connection& connection_;
    const lsp::ClientCapabilities& client_;
    /// The empty scope, then the folders. Each request has an item for each, in this order.
    std::vector<std::string> scopes_{""};
    ByScope by_scope_{{"", {}}};
    lsp::Json question_id_;
};

/// Some clients wrap settings in the section's name, and some do not.
const lsp::Json& without_section_name(const lsp::Json& settings);

}  // namespace tipls
