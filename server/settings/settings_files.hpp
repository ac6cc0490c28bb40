#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>

#include "server/settings/settings.hpp"

namespace tipls {

/// Who is told of the problems in settings files.
enum class Audience : bool {
    own_user,  ///< The user whose rights we read files with.
    anyone,    ///< Whoever connects to a port, and so must not be shown what a file holds.
};

constexpr std::string_view settings_file_name = ".tipls.json";

/// `name` says in the problems which file it is.
ParsedSettings parse_settings_file(std::string bytes, const std::string& name);

/// Finds the `.tipls.json` that governs a file: the nearest one in its folder or above.
/// Each folder is looked at once, so make a new SettingsFiles to see changes.
class SettingsFiles {
public:
    explicit SettingsFiles(Audience audience) : audience_(audience) {}

    const ParsedSettings& governing(const std::filesystem::path& file);
    /// Takes these settings for the folder's own file, whatever the disk holds.
    void assume(const std::filesystem::path& folder, ParsedSettings parsed);

private:
    const ParsedSettings& in_or_above(const std::filesystem::path& folder);

    Audience audience_;
    std::map<std::filesystem::path, ParsedSettings> by_folder_;
};

}  // namespace tipls
