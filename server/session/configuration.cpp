#include "server/session/configuration.hpp"

#include <fmt/format.h>

#include <utility>

#include "protocol/error.hpp"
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

void Configuration::take_settings_file(const lsp::Json& params) {
    const std::string& uri = lsp::string_member(params, "uri");
    if (const lsp::Place file(uri); !file.has_folder() || file.file_name() != settings_file_name) {
        throw lsp::RpcError(lsp::ErrorCode::invalid_params,
                            fmt::format("'{}' is no {} in a folder", uri, settings_file_name));
    }
    const std::string folder = lsp::uri_beside(uri, ".");
    std::optional<ParsedSettings> parsed;
    if (!lsp::member(params, "text").is_null()) {
        const auto path = lsp::path_from_uri(uri);
        parsed = parse_settings_file(lsp::string_member(params, "text"),
                                     path ? lsp::path_to_utf8(*path) : uri);
    }
    std::erase_if(sent_files_,
                  [&](const auto& sent) { return lsp::Place(sent.first) == lsp::Place(folder); });
    if (parsed) sent_files_[folder] = std::move(*parsed);
}

Settings Configuration::settings_for(std::string_view uri) {
    SettingsFiles files = current_files();
    return settings_for(uri, files);
}

std::vector<Configuration::Change> Configuration::refresh(Workspace& workspace) {
    earlier_problems_ = std::exchange(problems_, {});
    reported(initial_);
    for (const auto& [scope, parsed] : editor_.by_scope()) reported(parsed);

    SettingsFiles files = current_files();
    std::vector<Change> changes;
    for (auto& [uri, document] : workspace.documents()) {
        Settings settings = settings_for(uri, files);
        if (settings != document.settings()) changes.push_back({&document, std::move(settings)});
    }
    earlier_problems_.clear();
    return changes;
}

SettingsFiles Configuration::current_files() const {
    SettingsFiles files(audience_);
    for (const auto& [folder, parsed] : sent_files_) {
        // The folder ends in a slash, which parent_path() takes off.
        if (const auto path = lsp::path_from_uri(folder)) files.assume(path->parent_path(), parsed);
    }
    return files;
}

Settings Configuration::settings_for(std::string_view uri, SettingsFiles& files) {
    const auto path = lsp::path_from_uri(uri);
    const ParsedSettings* file =
        path ? &files.governing(*path) : innermost_settings(sent_files_, uri);
    const Settings from_file = file != nullptr ? reported(*file) : Settings{};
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
