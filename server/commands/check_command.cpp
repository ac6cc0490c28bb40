// `tipls check`: the editor's diagnostics for files and folders.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <map>

#include "analysis/ide/plain_text.hpp"
#include "protocol/platform.hpp"
#include "server/base/log.hpp"
#include "server/commands/command.hpp"
#include "server/commands/command_settings.hpp"
#include "server/commands/parallel.hpp"
#include "server/commands/source_file.hpp"
#include "server/commands/terminal.hpp"
#include "server/reports/report.hpp"

namespace tipls {
namespace {

struct CheckOptions {
    std::string format = "text";
    bool fix = false;
    bool strict = false;
    std::vector<std::string> paths;
};

struct CheckedFile {
    FileReport report;
    bool fixed = false;
    std::string problem;  ///< Why the file could not be read, analysed or written.
    std::string remark;   ///< What `--fix` has left alone.
};

/// A file that cannot be written is still checked, as it is.
void fix_file(const SourceFile& file, Document& document, const Settings& settings,
              TargetChoice target, CheckedFile& checked) {
    checked.remark = document.reason_to_spare_fragment();
    try {
        const Edits edits = document.fix_all(settings.disabled());
        if (edits.empty()) return;
        const std::string fixed = apply_edits(file.text, edits);
        rewrite_source(file, fixed);
        document = Document(fixed, file.language(), target);
        checked.fixed = true;
    } catch (const RejectedRewrite& error) {
        checked.problem = fmt::format("{}: {}", file.name(), error.what());
    } catch (const CommandError& error) {
        checked.problem = error.what();
    }
}

/// Freeing a large document takes a tenth of the time to check it, and the program is about to end.
void leave_to_the_system(Document document) {
    // The document stays reachable, so no sanitizer reports a leak.
    [[maybe_unused]] static const Document* volatile last = nullptr;
    last = new Document(std::move(document));
}

CheckedFile check_file(const std::string& path, const Settings& settings, TargetChoice target,
                       bool fix, bool is_only_file) {
    CheckedFile checked;
    try {
        const SourceFile file = read_source(path);
        Document document(file.text, file.language(), target);
        if (fix) fix_file(file, document, settings, target, checked);
        const Findings findings = document.findings(Depth::full, {settings.disabled()});
        checked.report = make_report(file.name(), document.text(), findings.shown, settings);
        if (is_only_file) leave_to_the_system(std::move(document));
    } catch (const CommandError& error) {
        checked.problem = error.what();
    } catch (const std::exception& error) {
        checked.problem = fmt::format("cannot check {}: {}", path, describe_failure(error));
    }
    return checked;
}

/// Takes the files' results in order, and prints them or keeps them for the end.
class CheckOutput {
public:
    explicit CheckOutput(const CheckOptions& options) : options_(options) {}

    void add_problem(const std::string& problem) {
        complain(problem);
        problems_.push_back(problem);
    }

    void add(CheckedFile file) {
        if (!file.problem.empty()) add_problem(file.problem);
        if (!file.remark.empty()) complain(fmt::format("{}: {}", file.report.file, file.remark));
        if (file.fixed) print_error(fmt::format("Fixed {}\n", file.report.file));
        if (!file.report.file.empty()) ++files_;
        for (const ReportedFinding& finding : file.report.findings) ++counts_[finding.severity];
        if (options_.format == "text") {
            print_output(as_text(file.report, colour_));
        } else {
            reports_.push_back(std::move(file.report));
        }
    }

    ExitStatus finish() const {
        if (options_.format == "json") print_output(as_json(reports_));
        if (options_.format == "sarif") print_output(as_sarif(reports_, problems_));
        if (options_.format == "text" && platform::is_terminal(stdout)) print_output(summary());

        if (!problems_.empty()) return ExitStatus::wrong_call;
        const bool fails = counts_.contains(Severity::error) ||
                           (options_.strict && counts_.contains(Severity::warning));
        return fails ? ExitStatus::failed : ExitStatus::fine;
    }

private:
    std::string summary() const {
        std::vector<std::string> parts;
        for (const auto& [severity, count] : counts_) {
            const bool is_note = severity == Severity::information;
            parts.push_back(counted(count, is_note ? "note" : severity_name(severity)));
        }
        if (parts.empty()) parts.emplace_back("no findings");
        return fmt::format("Checked {}: {}.\n", counted(files_, "file"), fmt::join(parts, ", "));
    }

    const CheckOptions& options_;
    bool colour_ = takes_colour(stdout);
    std::vector<FileReport> reports_;
    std::vector<std::string> problems_;
    std::map<Severity, std::size_t> counts_;
    std::size_t files_ = 0;
};

void check_files(const std::vector<std::string>& paths, CommandSettings& command_settings, bool fix,
                 CheckOutput& output) {
    std::vector<Settings> settings;
    std::vector<TargetChoice> targets;
    for (const std::string& path : paths) {
        settings.push_back(command_settings.of(path));
        targets.push_back(command_settings.target_of(path));
    }
    std::vector<CheckedFile> results(paths.size());
    std::atomic<std::size_t> started = 0;
    Progress progress;
    for_each_in_parallel(
        paths.size(),
        [&](std::size_t i) {
            progress.show(fmt::format("Checking file {} of {}", ++started, paths.size()));
            results[i] = check_file(paths[i], settings[i], targets[i], fix, paths.size() == 1);
        },
        [&](std::size_t i) {
            const bool is_silent = results[i].report.findings.empty() && !results[i].fixed &&
                                   results[i].problem.empty();
            const auto paused = is_silent ? std::unique_lock<std::mutex>() : progress.pause();
            output.add(std::move(results[i]));
        });
}

}  // namespace

ExitStatus check_command(Arguments& arguments) {
    CheckOptions options;
    arguments.choice("--format", options.format, {"text", "json", "sarif"}, "What to print");
    arguments.flag("--fix", options.fix, "First remove dead assignments and unused variables");
    arguments.flag("--strict", options.strict, "Fail on warnings too");
    CommandSettings settings(arguments);
    arguments.one_or_more("PATH", options.paths, "Files and folders; - is standard input");
    arguments.parse();
    if (options.fix && std::ranges::count(options.paths, "-") > 0) {
        throw CommandError("--fix rewrites files, so it cannot take standard input");
    }

    const FoundSources found = find_sources(options.paths);
    CheckOutput output(options);
    for (const std::string& problem : found.problems) output.add_problem(problem);

    check_files(found.paths, settings, options.fix, output);
    return output.finish();
}

}  // namespace tipls
