#pragma once

#include <set>
#include <string>

#include "server/commands/arguments.hpp"
#include "server/settings/settings_files.hpp"

namespace tipls {

/// The settings of a command's files: each one's `.tipls.json`, and `--target`, which overrides it.
/// A problem is printed once, however many files it concerns. Use it from one thread.
class CommandSettings {
public:
    /// Declares `--target`, so call of() and target_of() only after `arguments.parse()`.
    explicit CommandSettings(Arguments& arguments);
    CommandSettings(const CommandSettings&) = delete;
    CommandSettings& operator=(const CommandSettings&) = delete;

    const Settings& of(const std::string& path);
    /// Prints only the problems that may have changed the target.
    TargetChoice target_of(const std::string& path);

private:
    void print_problems(const ParsedSettings& parsed);

    std::string target_flag_;
    SettingsFiles files_{Audience::own_user};
    std::set<std::string> printed_;
};

}  // namespace tipls
