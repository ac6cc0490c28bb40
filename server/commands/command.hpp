#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

#include "server/commands/arguments.hpp"

/// A command is one file in this folder and one line in command_table.cpp. Its function declares
/// its arguments, parses them, and does the work, on a deep stack; graph_command.cpp is an example.
namespace tipls {

enum class ExitStatus : std::uint8_t {
    fine = 0,
    failed = 1,      ///< The program has errors, or its run failed.
    wrong_call = 2,  ///< The arguments are wrong, or a file cannot be read or written.
};

/// Ends a command. The message goes to standard error, after "tipls: ".
struct CommandError : std::runtime_error {
    explicit CommandError(const std::string& message, ExitStatus ending = ExitStatus::wrong_call)
        : std::runtime_error(message), status(ending) {}

    ExitStatus status;
};

struct Command {
    std::string_view name;
    std::string_view summary;
    ExitStatus (*run)(Arguments&);
};

std::span<const Command> all_commands();
/// What `tipls` does when it is given no command.
ExitStatus serve_command(Arguments& arguments);

/// Both throw CommandError once standard output has refused any text.
void print_output(std::string_view text);
void flush_output();

void print_error(std::string_view text);
/// Prints one line on standard error, after "tipls: ".
void complain(std::string_view message);

/// Reads a whole word as a decimal number, with a sign or without.
std::optional<std::int64_t> parse_integer(std::string_view word);

}  // namespace tipls
