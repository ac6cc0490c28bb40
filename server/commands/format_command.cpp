// `tipls format`: prints, checks or rewrites files in the standard layout.

#include <fmt/format.h>

#include <algorithm>
#include <exception>

#include "analysis/ide/format.hpp"
#include "server/base/log.hpp"
#include "server/commands/command.hpp"
#include "server/commands/command_settings.hpp"
#include "server/commands/parallel.hpp"
#include "server/commands/source_file.hpp"
#include "server/commands/terminal.hpp"
#include "server/reports/report.hpp"

namespace tipls {
namespace {

struct FormatOptions {
    bool check = false;
    bool write = false;
    std::size_t indent = 4;
    bool tabs = false;
    std::vector<std::string> paths;
};

struct FormatOutcome {
    ExitStatus status = ExitStatus::fine;
    std::string output;
    std::string messages;
};

FormatOutcome format_source(const SourceFile& file, TargetChoice target,
                            const FormatOptions& options) {
    Document document(file.text, file.language(), target);
    const auto edits =
        ide::format_edits(document, options.tabs ? "\t" : std::string(options.indent, ' '));
    if (!edits) {
        const FileReport report =
            make_report(file.name(), document.text(), ide::obstacles_to_formatting(document), {});
        return {.status = ExitStatus::failed,
                .messages = fmt::format("{}tipls: {} has syntax errors, and is not formatted\n",
                                        as_text(report, takes_colour(stderr)), file.name())};
    }
    if (!options.check && !options.write) return {.output = apply_edits(file.text, *edits)};
    if (edits->empty()) return {};
    if (options.check) {
        const std::uint32_t line = document.text().line_of(edits->front().range.begin) + 1;
        return {ExitStatus::failed, fmt::format("{}:{}: not formatted\n", file.name(), line)};
    }
    rewrite_source(file, apply_edits(file.text, *edits));
    return {.messages = fmt::format("Formatted {}\n", file.name())};
}

FormatOutcome format_path(const std::string& path, TargetChoice target,
                          const FormatOptions& options) {
    std::string problem;
    try {
        return format_source(read_source(path), target, options);
    } catch (const CommandError& error) {
        problem = error.what();
    } catch (const std::exception& error) {
        problem = fmt::format("cannot format {}: {}", path, describe_failure(error));
    }
    return {.status = ExitStatus::wrong_call, .messages = fmt::format("tipls: {}\n", problem)};
}

FormatOptions read_format_options(Arguments& arguments) {
    FormatOptions options;
    arguments.flag("--check", options.check, "Only name the files that would change, and fail");
    arguments.flag("--write", options.write, "Rewrite the files instead of printing them");
    arguments.count("--indent", options.indent, 1, ide::widest_indentation,
                    "Spaces for each level");
    arguments.flag("--tabs", options.tabs, "Indent with tabs");
    arguments.one_or_more("PATH", options.paths, "Files and folders; - is standard input");
    arguments.exclusive("--check", "--write");
    arguments.exclusive("--indent", "--tabs");
    arguments.parse();
    if (options.write && std::ranges::count(options.paths, "-") > 0) {
        throw CommandError("--write rewrites files, so it cannot take standard input");
    }
    return options;
}

}  // namespace

ExitStatus format_command(Arguments& arguments) {
    CommandSettings settings(arguments);
    const FormatOptions options = read_format_options(arguments);
    const FoundSources found = find_sources(options.paths);
    for (const std::string& problem : found.problems) complain(problem);

    ExitStatus worst = found.problems.empty() ? ExitStatus::fine : ExitStatus::wrong_call;
    std::vector<TargetChoice> targets;
    targets.reserve(found.paths.size());
    for (const std::string& path : found.paths) targets.push_back(settings.target_of(path));
    std::vector<FormatOutcome> outcomes(found.paths.size());
    for_each_in_parallel(
        found.paths.size(),
        [&](std::size_t i) { outcomes[i] = format_path(found.paths[i], targets[i], options); },
        [&](std::size_t i) {
            const FormatOutcome outcome = std::move(outcomes[i]);
            print_output(outcome.output);
            print_error(outcome.messages);
            worst = std::max(worst, outcome.status);
        });
    return worst;
}

}  // namespace tipls
