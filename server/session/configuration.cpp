#include "server/session/configuration.hpp"

#include <utility>

#include "protocol/uri.hpp"

namespace tipls {

Configuration::Configuration(lsp::Connection& connection, const lsp::ClientCapabilities& client,
                             Audience audience, const lsp::Json& initialize_params)
    : connection_(connection),
      audience_(audience),
      initial_(parse_settings(
          without_section_name(lsp::member(initialize_params, "initializationOptions")),
          "initializationOptions")),
      editor_(connection, client, lsp::member(initialize_params, "workspaceFolders")) {}

Settings Configuration::settings_for(std::string_view uri) {
    SettingsFiles files(audience_);
    return settings_for(uri, files);
}

std::vector<Configuration::Change> Configuration::refresh(Workspace& workspace) {
    earlier_problems_ = std::exchange(problems_, {});
    reported(initial_);
    for (const auto& [scope, parsed] : editor_.by_scope()) reported(parsed);

    SettingsFiles files(audience_);
    std::vector<Change> changes;
    for (auto& [uri, document] : workspace.documents()) {
        Settings settings = settings_for(uri, files);
        if (settings != document.settings()) changes.push_back({&document, std::move(settings)});
    }
    earlier_problems_.clear();
    return changes;
}

Settings Configuration::settings_for(std::string_view uri, SettingsFiles& files) {
    const auto path = lsp::path_from_uri(uri);
    const Settings from_file = path ? reported(files.governing(*path)) : Settings{};
    return from_file.overlaid_with(initial_.settings).overlaid_with(editor_.of(uri));
}

const Settings& Configuration::reported(const ParsedSettings& parsed) {
    for (const std::string& problem : parsed.problems) {
        if (problems_.insert(problem).second && !earlier_problems_.contains(problem)) {
            connection_.notify("window/showMessage", {{"type", lsp::MessageType::warning},
                                                      {"message", "tipls: " + problem}});
        }
    }
    return parsed.settings;
}

}  // namespace tipls
