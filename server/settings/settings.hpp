#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/document.hpp"
#include "analysis/ide/analysis_table.hpp"
#include "analysis/ide/course_settings.hpp"
#include "protocol/json.hpp"

namespace tipls {

/// The value of a course setting.
struct Chosen {
    std::string name;
    std::string source;  ///< Such as the path of a `.tipls.json`.

    bool operator==(const Chosen&) const = default;
};

/// What one source of settings says, or several laid over each other.
struct Settings {
    /// Holds only the codes that are set. An empty severity turns the code off.
    std::map<Code, std::optional<Severity>> severities;
    /// Names of analyses. If unset, a source of lower priority decides. An empty list means none.
    std::optional<std::vector<std::string>> inlay_hints;
    /// The target and the book by their keys, as far as they are set.
    std::map<std::string, Chosen> chosen;

    Severity severity_of(Code code) const;
    CodeSet disabled() const;
    /// Null if it is not set.
    const Chosen* chosen_for(const ide::CourseSetting& setting) const;
    TargetChoice target_choice(std::optional<Target> flag = {}) const;
    /// The book that the document's comment names, or else the one that is set.
    Book book_of(const Document& document) const;

    /// These settings, except where `upper` has its own.
    Settings overlaid_with(const Settings& upper) const;

    bool operator==(const Settings&) const = default;
};

struct ParsedSettings {
    Settings settings;
    /// A message for each unknown key or value. The other settings still apply.
    std::vector<std::string> problems;
    /// Whether a problem has hidden all settings.
    bool is_unreadable = false;
    /// The keys of the course settings whose values are unknown.
    std::set<std::string> misspelt;

    /// Whether a problem may have hidden what the user meant to choose.
    bool is_in_doubt(const ide::CourseSetting& setting) const {
        return is_unreadable || misspelt.contains(setting.key);
    }

    bool operator==(const ParsedSettings&) const = default;
};

/// The keys are URIs.
using SettingsByFolder = std::map<std::string, ParsedSettings>;
/// The settings of the innermost folder that holds a document. Null if none does.
const ParsedSettings* innermost_settings(const SettingsByFolder& folders, std::string_view uri);

/// `source` says in the problems where the settings came from.
ParsedSettings parse_settings(const lsp::Json& json, std::string_view source);

/// Whether this is an object with the key of some setting.
bool has_a_setting(const lsp::Json& json);

std::string_view severity_name(Severity severity);

}  // namespace tipls
