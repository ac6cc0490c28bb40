// `tipls run`: runs a program, and prints what the course's own tools would.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstdio>
#include <iostream>
#include <limits>

#include "analysis/ide/run.hpp"
#include "protocol/platform.hpp"
#include "server/commands/command.hpp"
#include "server/commands/command_settings.hpp"
#include "server/commands/source_file.hpp"
#include "server/commands/terminal.hpp"
#include "server/reports/report.hpp"

namespace tipls {
namespace {

std::size_t stack_bytes_of_run() {
#ifdef TIPLS_SANITIZED
    // The sanitizers lose track of a deeper stack.
    return std::size_t{4} << 20;
#else
    return platform::DeepThread::stack_bytes() / 8 * 7;
#endif
}

void pass_argument(const std::string& word, RunOptions& options) {
    const std::optional<std::int64_t> value = parse_integer(word);
    if (!value) throw CommandError(fmt::format("main takes 64-bit integers, not '{}'", word));
    options.arguments.push_back(*value);
}

void pass_variable(const std::string& word, RunOptions& options) {
    const std::size_t equals = word.find('=');
    const auto value =
        equals == std::string::npos ? std::nullopt : parse_integer(word.substr(equals + 1));
    if (!value || equals == 0) {
        throw CommandError(fmt::format(
            "a program without `main` takes arguments of the form name=integer, not '{}'", word));
    }
    options.variables[word.substr(0, equals)] = *value;
}

/// The run traps on a word that is no integer. Only here is the word known, so it is named here.
std::optional<std::int64_t> read_input_integer() {
    flush_output();  // Whoever types the input may be waiting for the output so far.
    if (platform::is_terminal(stdin)) print_error("Enter input: ");
    std::string word;
    if (!(std::cin >> word)) return std::nullopt;
    const std::optional<std::int64_t> value = parse_integer(word);
    if (!value) complain(fmt::format("the input '{}' is not a 64-bit integer", word));
    return value;
}

/// A fragment has no result but what it leaves behind.
void print_final_state(const RunResult& result) {
    for (const auto& [name, value] : result.final_variables) {
        print_output(fmt::format("{} = {}\n", name, value));
    }
    for (const auto& [name, elements] : result.final_arrays) {
        print_output(fmt::format("{} = [{}]\n", name, fmt::join(elements, ", ")));
    }
    for (const auto& [address, value] : result.final_memory) {
        print_output(fmt::format("M[{}] = {}\n", address, value));
    }
}

void print_operation_counts(const OperationCounts& counts) {
    print_error(
        fmt::format("additions: {}\nmultiplications: {}\ndivisions: {}\ncomparisons: {}\n"
                    "loads: {}\nstores: {}\ncalls: {}\nsteps: {}\n",
                    counts.additions, counts.multiplications, counts.divisions, counts.comparisons,
                    counts.loads, counts.stores, counts.calls, counts.steps));
}

ExitStatus report_ending(const RunResult& result, const SourceFile& file, const Text& text) {
    switch (result.ending) {
    case RunResult::Ending::finished: print_final_state(result); return ExitStatus::fine;
    case RunResult::Ending::error:
        if (result.cause.empty()) {
            print_error(
                fmt::format("[error] Error: Execution error, code: {}\n", result.error_code));
            break;
        }
        [[fallthrough]];
    case RunResult::Ending::trap:
    case RunResult::Ending::out_of_steps:
    case RunResult::Ending::out_of_room:
        print_error(as_text(file.name(), make_remark(text, result.place, result.cause),
                            takes_colour(stderr)));
        break;
    case RunResult::Ending::wrong_call:
        throw CommandError(fmt::format("cannot run {}: {}", file.name(), result.cause));
    }
    return ExitStatus::failed;
}

}  // namespace

ExitStatus run_command(Arguments& arguments) {
    bool count = false;
    std::optional<std::int64_t> max_steps;
    std::string path;
    std::vector<std::string> words;
    arguments.flag("--count", count, "Print the executed operations on standard error");
    arguments.number("--max-steps", max_steps, 0, std::numeric_limits<std::int64_t>::max(),
                     "Stop after this many statements and tests");
    CommandSettings settings(arguments);
    arguments.required("FILE", path, "The program; - is standard input");
    arguments.any_number("ARG", words, "Integers for main, or name=value for a fragment");
    arguments.parse();

    const SourceFile file = read_source(path);
    const Document document = open_without_errors(file, settings.target_of(path));
    RunOptions options{
        .input = read_input_integer,
        .output = [](std::int64_t n) { print_output(fmt::format("Program output: {}\n", n)); },
        .stack_bytes = stack_bytes_of_run(),
        .output_text =
            [](std::string_view text) { print_output(fmt::format("Program output: {}\n", text)); },
        .heartbeat = platform::allow_termination,
    };
    if (max_steps) options.max_steps = *max_steps;
    const auto pass = ide::runs_as_fragment(document) ? pass_variable : pass_argument;
    for (const std::string& word : words) pass(word, options);

    const RunResult result = ide::run(document, options);
    for (const std::string& name : result.unknown_variables) {
        complain(fmt::format("{} has no variable '{}'", file.name(), name));
    }
    const ExitStatus status = report_ending(result, file, document.text());
    if (count) print_operation_counts(result.counts);
    return status;
}

}  // namespace tipls
