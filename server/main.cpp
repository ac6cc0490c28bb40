#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <string>
#include <vector>

#include "analysis/document.hpp"
#include "protocol/platform.hpp"
#include "server/base/log.hpp"
#include "server/commands/command.hpp"

namespace tipls {
namespace {

std::string command_list() {
    std::string list = "Commands:\n";
    for (const Command& command : all_commands()) {
        list += fmt::format("  {:<10}{}\n", command.name, command.summary);
    }
    return list + "\n'tipls COMMAND --help' describes one of them.";
}

/// In a browser, the stack does not hold the deepest programs.
void fit_nesting_to_stack() {
    constexpr std::size_t bytes_per_level = 3072;
    const std::size_t levels = platform::DeepThread::stack_bytes() / bytes_per_level;
    nesting_limit = static_cast<int>(std::min<std::size_t>(levels, max_nesting));
}

ExitStatus run_on_deep_stack(const Command& command, Arguments& arguments) {
    ExitStatus status = ExitStatus::fine;
    std::exception_ptr failure;
    {
        const platform::DeepThread thread([&] {
            try {
                status = command.run(arguments);
            } catch (...) {
                failure = std::current_exception();
            }
        });
    }
    if (failure) std::rethrow_exception(failure);
    return status;
}

ExitStatus dispatch(std::vector<std::string> words) {
    if (!words.empty() && words[0] == "help") {
        words.erase(words.begin());
        words.emplace_back("--help");
    }
    if (words.empty() || words[0].starts_with('-')) {
        Arguments arguments("tipls", "A language server and analyser for TIP", words);
        arguments.footer(command_list());
        return serve_command(arguments);
    }
    const auto command = std::ranges::find(all_commands(), words[0], &Command::name);
    if (command == all_commands().end()) {
        throw CommandError(fmt::format("'{}' is not a command\n{}", words[0], command_list()));
    }
    Arguments arguments("tipls " + words[0], std::string(command->summary),
                        {words.begin() + 1, words.end()});
    return run_on_deep_stack(*command, arguments);
}

ExitStatus fail(std::string_view message, ExitStatus status = ExitStatus::wrong_call) {
    complain(message);
    return status;
}

ExitStatus run_program(const std::vector<std::string>& words) {
    fit_nesting_to_stack();
    try {
        const ExitStatus status = dispatch(words);
        flush_output();
        return status;
    } catch (const NothingLeftToDo&) {
        return ExitStatus::fine;
    } catch (const CommandError& error) {
        return fail(error.what(), error.status);
    } catch (const std::exception& error) {
        return fail(describe_failure(error));
    }
}

}  // namespace
}  // namespace tipls

extern "C" {
/// Read by jemalloc, where it is linked in. Without huge pages, much of the time to open a large
/// file goes to page faults.
const char* malloc_conf = "thp:always,metadata_thp:auto";
}

int main(int argc, char** argv) {
    return static_cast<int>(tipls::run_program(tipls::platform::start_program(argc, argv)));
}
