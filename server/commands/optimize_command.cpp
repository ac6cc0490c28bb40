// `tipls optimize`: prints the optimised program, or its difference from the file, or saves it.

#include <fmt/format.h>

#include <algorithm>

#include "server/commands/command.hpp"
#include "server/commands/command_settings.hpp"
#include "server/commands/source_file.hpp"
#include "server/commands/terminal.hpp"
#include "server/reports/optimizer_notes.hpp"

namespace tipls {
namespace {

std::vector<const Pass*> parse_passes(std::string_view list) {
    std::vector<const Pass*> passes;
    for (std::size_t begin = 0; begin <= list.size();) {
        const std::size_t end = std::min(list.find(',', begin), list.size());
        std::string name(list.substr(begin, end - begin));
        std::erase(name, ' ');
        passes.push_back(pass_named(name));
        if (passes.back() == nullptr) throw CommandError(unknown_pass_message(name));
        begin = end + 1;
    }
    return passes;
}

Optimized optimize_with_progress(Document& document, const SourceFile& file,
                                 OptimizeOptions options) {
    Progress progress;
    options.on_progress = [&](std::size_t steps) {
        progress.show(fmt::format("Optimising: {} steps so far", steps));
    };
    Optimized optimized;
    try {
        optimized = document.optimize(options);
    } catch (const RejectedRewrite& error) {
        throw CommandError(fmt::format("{}: {}", file.name(), error.what()));
    }
    if (!optimized.is_settled) {
        const auto pause = progress.pause();
        complain(fmt::format("{}: {}", file.name(), unsettled_message(optimized)));
    }
    return optimized;
}

void explain_steps(const Optimized& optimized, const SourceFile& file, const Text& original) {
    std::string lines;
    for (const TakenStep& step : optimized.steps) {
        lines += fmt::format("{}:{}: {}: {} ({})\n", file.name(), original.line_of(step.place) + 1,
                             step.pass, step.title, step.reason);
    }
    print_error(lines.empty() ? fmt::format("{}: no pass has anything to do\n", file.name())
                              : lines);
}

}  // namespace

ExitStatus optimize_command(Arguments& arguments) {
    std::optional<std::string> passes;
    bool explain = false;
    bool diff = false;
    bool write = false;
    std::string path;
    arguments.text("--passes", passes, "Run only these passes, such as constants,dead");
    arguments.flag("--explain", explain, "List each step and its reason on standard error");
    arguments.flag("--diff", diff, "Print the difference from the file");
    arguments.flag("--write", write, "Replace the file");
    arguments.exclusive("--diff", "--write");
    CommandSettings settings(arguments);
    arguments.required("FILE", path, "The program; - is standard input");
    arguments.footer(fmt::format("Passes: {}\nOnly when named: {}", names_of_passes(true),
                                 names_of_passes(false)));
    arguments.parse();
    OptimizeOptions options;
    if (passes) options.passes = parse_passes(*passes);
    if (write && path == "-") throw CommandError("--write needs a file, not standard input");

    const SourceFile file = read_source(path);
    Document document = open_without_errors(file, settings.target_of(path));
    bool has_type_errors = false;
    for (const OptimizerNote& note : notes_on_spared_code(document)) {
        complain(note.line ? fmt::format("{}:{}: {}", file.name(), *note.line, note.message)
                           : fmt::format("{}: {}", file.name(), note.message));
        has_type_errors |= note.is_error;
    }
    const Optimized optimized = optimize_with_progress(document, file, options);
    if (explain) explain_steps(optimized, file, document.text());
    if (diff) {
        print_output(diff_of_file(file, optimized.text));
    } else if (!write) {
        print_output(optimized.text);
    } else if (optimized.text != file.text) {
        rewrite_source(file, optimized.text);
    }
    return has_type_errors ? ExitStatus::failed : ExitStatus::fine;
}

}  // namespace tipls
