#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/checks/finding.hpp"
#include "protocol/json.hpp"

namespace tipls {

/// What one source of settings says, or several laid over each other.
struct Settings {
    /// Only the codes that are set. Nothing in place of a severity turns the code off.
    std::map<Code, std::optional<Severity>> severities;
    /// Names of analyses. Unset, unlike empty, leaves the choice to the source below.
    std::optional<std::vector<std::string>> inlay_hints;

    Severity severity_of(Code code) const;
    CodeSet disabled() const;

    /// These settings, except where `upper` has its own.
    Settings overlaid_with(const Settings& upper) const;

    bool operator==(const Settings&) const = default;
};

struct ParsedSettings {
    Settings settings;
    /// One for each unknown key or value, which it names. The rest still applies.
    std::vector<std::string> problems;

    bool operator==(const ParsedSettings&) const = default;
};

/// `source` says in the problems where the settings came from.
ParsedSettings parse_settings(const lsp::Json& json, std::string_view source);

std::string_view severity_name(Severity severity);

}  // namespace tipls
