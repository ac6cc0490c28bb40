// `tipls optimize`: prints the optimised program, or its difference from the file, or saves it.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "server/commands/command.hpp"
#include "server/commands/command_settings.hpp"
#include "server/commands/source_file.hpp"
#include "server/commands/terminal.hpp"

namespace tipls {
namespace {

std::string names_of_passes(bool runs_unasked) {
    std::vector<std::string_view> names;
    for (const Pass& pass : all_passes()) {
        if (pass.runs_unasked == runs_unasked) names.push_back(pass.name);
    }
    return fmt::format("{}", fmt::join(names, ", "));
}

std::vector<const Pass*> parse_passes(std::string_view list) {
    std::vector<const Pass*> passes;
    for (std::size_t begin = 0; begin <= list.size();) {
        const std::size_t end = std::min(list.find(',', begin), list.size());
        std::string name(list.substr(begin, end - begin));
        std::erase(name, ' ');
        passes.push_back(pass_named(name));
        if (passes.back() == nullptr) {
            throw CommandError(fmt::format("there is no pass '{}'; the passes are {}, {}", name,
                                           names_of_passes(true), names_of_passes(false)));
        }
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
        complain(fmt::format("{}: stopped after {} rounds; another run may do more", file.name(),
                             optimized.rounds));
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

/// Prints the findings with one code, and returns whether there were any.
bool report_obstacles(Document& document, const SourceFile& file, Code wanted,
                      std::string_view consequence) {
    FindingOptions only_wanted;
    for (const CodeInfo& code : all_codes()) {
        if (code.code != wanted) only_wanted.disabled.insert(code.code);
    }
    const std::vector<Finding> found = document.findings(Depth::full, only_wanted).shown;
    for (const Finding& finding : found) {
        complain(fmt::format("{}:{}: {}: {}", file.name(),
                             document.text().line_of(finding.range.begin) + 1, consequence,
                             finding.message));
    }
    return !found.empty();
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
    const bool has_type_errors =
        report_obstacles(document, file, Code::type_error, "this function is left as it is");
    report_obstacles(document, file, Code::bad_directive,
                     "any code that this comment may keep is left as it is");
    if (const std::string reason = document.reason_to_spare_fragment(); !reason.empty()) {
        complain(fmt::format("{}: {}", file.name(), reason));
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
