#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/document.hpp"
#include "protocol/json.hpp"

namespace tipls {

struct TargetSetting {
    Target target;
    std::string source;  ///< Such as the path of a `.tipls.json`.

    bool operator==(const TargetSetting&) const = default;
};

/// What one source of settings says, or several laid over each other.
struct Settings {
    /// Holds only the codes that are set. An empty severity turns the code off.
    std::map<Code, std::optional<Severity>> severities;
    /// Names of analyses. If unset, a source of lower priority decides. An empty list means none.
    std::optional<std::vector<std::string>> inlay_hints;
    std::optional<TargetSetting> target;

    Severity severity_of(Code code) const;
    CodeSet disabled() const;
    TargetChoice target_choice(std::optional<Target> flag = {}) const;

    /// These settings, except where `upper` has its own.
    Settings overlaid_with(const Settings& upper) const;

    bool operator==(const Settings&) const = default;
};

struct ParsedSettings {
    Settings settings;
    /// A message for each unknown key or value. The other settings still apply.
    std::vector<std::string> problems;
    /// Whether a problem may have hidden the target that the user meant to set.
    bool target_in_doubt = false;

    bool operator==(const ParsedSettings&) const = default;
};

/// `source` says in the problems where the settings came from.
ParsedSettings parse_settings(const lsp::Json& json, std::string_view source);

/// Whether this is an object with the key of some setting.
bool has_a_setting(const lsp::Json& json);

std::string_view severity_name(Severity severity);
std::vector<std::string> target_names();

}  // namespace tipls
