#include "server/session/editor_settings.hpp"

#include <algorithm>

namespace tipls {
namespace {

constexpr std::string_view editor_settings_source = "the editor's settings";

}  // namespace

EditorSettings::EditorSettings(lsp::Connection& connection, const lsp::ClientCapabilities& client,
                               const lsp::Json& workspace_folders)
    : connection_(connection), client_(client) {
    add_folders(workspace_folders);
}

void EditorSettings::start() {
    if (client_.has("workspace.didChangeConfiguration.dynamicRegistration")) {
        const lsp::Json registration{{"id", "settings"},
                                     {"method", "workspace/didChangeConfiguration"},
                                     {"registerOptions", {{"section", "tipls"}}}};
        connection_.request("client/registerCapability",
                            {{"registrations", lsp::Json::array({registration})}});
    }
    ask();
}

void EditorSettings::on_configuration_changed(const lsp::Json& params) {
    const lsp::Json& pushed = lsp::member(params, "settings");
    // Settings that come with the notice do not say which folder they are for.
    const bool folders_may_differ = scopes_.size() > 2 && can_ask();
    if ((pushed.contains("tipls") || has_a_setting(pushed)) && !folders_may_differ) {
        by_scope_ = {{"", parse_settings(without_section_name(pushed), editor_settings_source)}};
        question_id_ = nullptr;
    } else {
        ask();
    }
}

void EditorSettings::change_folders(const lsp::Json& params) {
    for (const lsp::Json& folder : lsp::member(params, "event.removed")) {
        const lsp::Json& uri = lsp::member(folder, "uri");
        std::erase_if(scopes_,
                      [&](const std::string& scope) { return !scope.empty() && uri == scope; });
    }
    add_folders(lsp::member(params, "event.added"));
    ask();
}

void EditorSettings::take_response(const lsp::Message& response) {
    const lsp::Json& sections = response.payload;
    if (response.id != question_id_ || !sections.is_array() || sections.empty()) return;
    by_scope_.clear();
    for (std::size_t i = 0; i < std::min(sections.size(), scopes_.size()); ++i) {
        by_scope_[scopes_[i]] = parse_settings(sections[i], editor_settings_source);
    }
}

const Settings& EditorSettings::of(std::string_view uri) const {
    const ParsedSettings* in_folder = innermost_settings(by_scope_, uri);
    return (in_folder != nullptr ? *in_folder : by_scope_.at("")).settings;
}

void EditorSettings::add_folders(const lsp::Json& folders) {
    for (const lsp::Json& folder : folders) {
        const lsp::Json& uri = lsp::member(folder, "uri");
        if (uri.is_string() && std::ranges::count(scopes_, uri.get<std::string>()) == 0) {
            scopes_.push_back(uri.get<std::string>());
        }
    }
}

void EditorSettings::ask() {
    if (!can_ask()) return;
    lsp::Json items = lsp::Json::array();
    for (const std::string& scope : scopes_) {
        items.push_back({{"section", "tipls"}});
        if (!scope.empty()) items.back()["scopeUri"] = scope;
    }
    question_id_ = connection_.request("workspace/configuration", {{"items", items}});
}

const lsp::Json& without_section_name(const lsp::Json& settings) {
    return settings.contains("tipls") ? settings["tipls"] : settings;
}

}  // namespace tipls
