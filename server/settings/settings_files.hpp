#pragma once

#include <filesystem>
#include <map>

#include "server/settings/settings.hpp"

namespace tipls {

/// Finds the `.tipls.json` that governs a file: the nearest one in its folder or above.
/// Each folder is looked at once, so make a new one of these to see changes.
class SettingsFiles {
public:
    const ParsedSettings& governing(const std::filesystem::path& file);

private:
    const ParsedSettings& in_or_above(const std::filesystem::path& folder);

    std::map<std::filesystem::path, ParsedSettings> by_folder_;
};

}  // namespace tipls
