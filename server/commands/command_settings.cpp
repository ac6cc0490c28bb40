#include "server/commands/command_settings.hpp"

#include "protocol/uri.hpp"
#include "server/commands/command.hpp"

namespace tipls {

CommandSettings::CommandSettings(Arguments& arguments) {
    arguments.choice("--target", target_flag_, target_names(),
                     "The course tool, over any comment or setting");
}

const Settings& CommandSettings::of(const std::string& path) {
    const ParsedSettings& parsed = files_.governing(lsp::path_from_utf8(path));
    print_problems(parsed);
    return parsed.settings;
}

TargetChoice CommandSettings::target_of(const std::string& path) {
    const std::optional<Target> flag = target_named(target_flag_);
    const ParsedSettings& parsed = files_.governing(lsp::path_from_utf8(path));
    if (parsed.target_in_doubt && !flag) print_problems(parsed);
    return parsed.settings.target_choice(flag);
}

void CommandSettings::print_problems(const ParsedSettings& parsed) {
    for (const std::string& problem : parsed.problems) {
        if (printed_.insert(problem).second) complain(problem);
    }
}

}  // namespace tipls
