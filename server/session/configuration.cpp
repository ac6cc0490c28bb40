#include "server/session/configuration.hpp"

#include <utility>

#include "protocol/uri.hpp"

namespace tipls {
namespace {

constexpr std::string_view editor_settings_source = "the editor's settings";

/// Some clients wrap settings in the section's name, and some do not.
const lsp::Json& without_section_name(const lsp::Json& settings) {
    return settings.contains("tipls") ? settings["tipls"] : settings;
}

}  // namespace

Configuration::Configuration(lsp::Connection& connection, const lsp::ClientCapabilities& client,
                             const lsp::Json& initialization_options)
    : connection_(connection),
      client_(client),
      initial_(
          parse_settings(without_section_name(initialization_options), "initializationOptions")) {}

void Configuration::start() {
    if (client_.has("workspace.didChangeConfiguration.dynamicRegistration")) {
        const lsp::Json registration{{"id", "settings"},
                                     {"method", "workspace/didChangeConfiguration"},
                                     {"registerOptions", {{"section", "tipls"}}}};
        connection_.request("client/registerCapability",
                            {{"registrations", lsp::Json::array({registration})}});
    }
    ask_client();
}

void Configuration::take_notice(const lsp::Json& params) {
    const lsp::Json& pushed = lsp::member(params, "settings");
    if (pushed.contains("tipls") || pushed.contains("severity") || pushed.contains("inlayHints")) {
        current_ = parse_settings(without_section_name(pushed), editor_settings_source);
        question_id_ = nullptr;
    } else {
        ask_client();
    }
}

void Configuration::take_response(const lsp::Message& response) {
    const lsp::Json& sections = response.payload;
    if (response.id == question_id_ && sections.is_array() && !sections.empty()) {
        current_ = parse_settings(sections[0], editor_settings_source);
    }
}

void Configuration::configure(OpenDocument& document) {
    SettingsFiles files;
    document.settings = settings_for(document, files);
}

std::vector<OpenDocument*> Configuration::refresh(Workspace& workspace) {
    earlier_problems_ = std::exchange(problems_, {});
    reported(initial_);
    reported(current_);

    SettingsFiles files;
    std::vector<OpenDocument*> changed;
    for (auto& [uri, document] : workspace.documents()) {
        Settings settings = settings_for(document, files);
        if (settings == document.settings) continue;
        document.settings = std::move(settings);
        changed.push_back(&document);
    }
    earlier_problems_.clear();
    return changed;
}

void Configuration::ask_client() {
    if (!client_.has("workspace.configuration")) return;
    const lsp::Json item{{"section", "tipls"}};
    question_id_ =
        connection_.request("workspace/configuration", {{"items", lsp::Json::array({item})}});
}

Settings Configuration::settings_for(const OpenDocument& document, SettingsFiles& files) {
    const auto path = lsp::path_from_uri(document.uri());
    const Settings from_file = path ? reported(files.governing(*path)) : Settings{};
    return from_file.overlaid_with(initial_.settings).overlaid_with(current_.settings);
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
