#include "server/settings/settings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <array>

#include "protocol/uri.hpp"

namespace tipls {
namespace {

using lsp::Json;

constexpr auto severity_names =
    std::to_array<std::string_view>({"error", "warning", "information", "hint"});

/// Lua has one empty table, and sends it as `[]` or as `{}`.
bool says_nothing(const Json& value) {
    return value.is_null() || (value.is_structured() && value.empty());
}

std::optional<Severity> severity_named(const Json& name) {
    for (std::size_t i = 0; i < severity_names.size(); ++i) {
        if (name == severity_names.at(i)) return static_cast<Severity>(i + 1);
    }
    return std::nullopt;
}

void read_severities(const Json& table, ParsedSettings& parsed) {
    if (says_nothing(table)) return;
    if (!table.is_object()) {
        parsed.problems.push_back(fmt::format(
            "\"severity\" must map diagnostic codes to levels, but is {}", lsp::to_text(table)));
        return;
    }
    for (const auto& [name, level] : table.items()) {
        const std::optional<Code> code = code_named(name);
        const std::optional<Severity> severity = severity_named(level);
        if (!code) {
            parsed.problems.push_back(
                fmt::format("unknown diagnostic code {} in \"severity\"", lsp::to_text(name)));
        } else if (severity || level == "off") {
            parsed.settings.severities[*code] = severity;
        } else if (!level.is_null()) {
            parsed.problems.push_back(
                fmt::format("unknown level {} for \"{}\"; the levels are {} and off",
                            lsp::to_text(level), name, fmt::join(severity_names, ", ")));
        }
    }
}

void read_inlay_hints(const Json& list, ParsedSettings& parsed) {
    if (list.is_null()) return;
    if (!list.is_array() && !says_nothing(list)) {
        parsed.problems.push_back(fmt::format(
            "\"inlayHints\" must be a list of analyses, but is {}", lsp::to_text(list)));
        return;
    }
    std::vector<std::string>& names = parsed.settings.inlay_hints.emplace();
    for (const Json& name : list) {
        const std::string text = name.is_string() ? name.get<std::string>() : "";
        if (ide::analysis_named(text) == nullptr) {
            parsed.problems.push_back(
                fmt::format("unknown analysis {} in \"inlayHints\"; the analyses are {}",
                            lsp::to_text(name), fmt::join(ide::analysis_names(), ", ")));
        } else if (std::ranges::count(names, text) == 0) {
            names.push_back(text);
        }
    }
}

void read_choice(const ide::CourseSetting& setting, const Json& name, ParsedSettings& parsed) {
    if (name.is_null()) return;
    if (name.is_string() && setting.offers(name.get<std::string>())) {
        parsed.settings.chosen[setting.key] = {name.get<std::string>()};
        return;
    }
    parsed.misspelt.insert(setting.key);
    parsed.problems.push_back(fmt::format("unknown {0} {1}; the {0}s are {2}", setting.key,
                                          lsp::to_text(name), fmt::join(setting.names(), ", ")));
}

void read_target(const Json& name, ParsedSettings& parsed) {
    read_choice(ide::target_setting(), name, parsed);
}

void read_book(const Json& name, ParsedSettings& parsed) {
    read_choice(ide::book_setting(), name, parsed);
}

struct SettingReader {
    std::string_view key;
    void (*read)(const Json&, ParsedSettings&);
};

constexpr auto setting_readers = std::to_array<SettingReader>({
    {"severity", read_severities},
    {"inlayHints", read_inlay_hints},
    {"target", read_target},
    {"book", read_book},
});

std::string unknown_setting(const std::string& key) {
    std::vector<std::string_view> keys(setting_readers.size());
    std::ranges::transform(setting_readers, keys.begin(), &SettingReader::key);
    return fmt::format("unknown setting {}; the settings are {}", lsp::to_text(key),
                       fmt::join(keys, ", "));
}

/// Editors keep their own settings in the same section, and `$schema` is for JSON tools.
bool is_for_another_reader(std::string_view key) {
    return key == "path" || key == "trace" || key == "$schema";
}

}  // namespace

Severity Settings::severity_of(Code code) const {
    const auto set = severities.find(code);
    return set != severities.end() && set->second ? *set->second : info(code).severity;
}

CodeSet Settings::disabled() const {
    CodeSet codes;
    for (const auto& [code, severity] : severities) {
        if (!severity) codes.insert(code);
    }
    return codes;
}

const Chosen* Settings::chosen_for(const ide::CourseSetting& setting) const {
    const auto found = chosen.find(setting.key);
    return found == chosen.end() ? nullptr : &found->second;
}

TargetChoice Settings::target_choice(std::optional<Target> flag) const {
    const Chosen* set = chosen_for(ide::target_setting());
    return {target_named(set != nullptr ? set->name : "").value_or(Target::any), flag};
}

Book Settings::book_of(const Document& document) const {
    const Chosen* set = chosen_for(ide::book_setting());
    const std::optional<std::string> comment =
        ide::chosen_by_comment(document, ide::book_setting());
    return book_named(comment.value_or(set != nullptr ? set->name : "")).value_or(Book::none);
}

Settings Settings::overlaid_with(const Settings& upper) const {
    Settings result = upper;
    result.severities.insert(severities.begin(), severities.end());
    if (!result.inlay_hints) result.inlay_hints = inlay_hints;
    result.chosen.insert(chosen.begin(), chosen.end());
    return result;
}

const ParsedSettings* innermost_settings(const SettingsByFolder& folders, std::string_view uri) {
    const lsp::Place document(uri);
    const ParsedSettings* innermost = nullptr;
    std::size_t longest = 0;
    for (const auto& [folder_uri, parsed] : folders) {
        const lsp::Place folder(folder_uri);
        if (folder_uri.empty() || folder.path.size() < longest || !document.is_within(folder))
            continue;
        innermost = &parsed;
        longest = folder.path.size();
    }
    return innermost;
}

ParsedSettings parse_settings(const Json& json, std::string_view source) {
    ParsedSettings parsed;
    if (json.is_object()) {
        for (const auto& [key, value] : json.items()) {
            const auto reader = std::ranges::find(setting_readers, key, &SettingReader::key);
            if (reader != setting_readers.end()) {
                reader->read(value, parsed);
            } else if (!is_for_another_reader(key)) {
                parsed.problems.push_back(unknown_setting(key));
            }
        }
    } else if (!says_nothing(json)) {
        parsed.is_unreadable = true;
        parsed.problems.push_back("settings must be a JSON object, not " + lsp::to_text(json));
    }
    for (std::string& problem : parsed.problems) problem = fmt::format("{}: {}", source, problem);
    for (auto& [key, chosen] : parsed.settings.chosen) chosen.source = source;
    return parsed;
}

bool has_a_setting(const Json& json) {
    return std::ranges::any_of(setting_readers, [&](const SettingReader& reader) {
        return json.contains(std::string(reader.key));
    });
}

std::string_view severity_name(Severity severity) {
    return severity_names.at(static_cast<std::size_t>(severity) - 1);
}

}  // namespace tipls
