// How many operations real programs execute, before and after `tipls optimize`.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <optional>
#include <set>
#include <sstream>
#include <stdexcept>

#include "server/commands/source_file.hpp"
#include "tests/benchmarks/figures.hpp"
#include "tests/benchmarks/scenarios.hpp"
#include "tests/client/process.hpp"

namespace tipls::benchmark {
namespace {

constexpr auto operation_kinds = std::to_array<std::string_view>(
    {"additions", "multiplications", "divisions", "comparisons", "loads", "stores", "calls"});

struct CountedRun {
    std::string output;
    std::array<double, operation_kinds.size()> counts{};

    double total() const {
        double sum = 0;
        for (const double count : counts) sum += count;
        return sum;
    }
};

/// Gives `main` as many sevens as it takes. Nothing, unless the run finishes within the steps.
std::optional<CountedRun> run_counting(const Options& options, const std::string& path,
                                       std::size_t steps) {
    std::vector<std::string> command{options.tipls,         "run", "--count", "--max-steps",
                                     std::to_string(steps), path};
    constexpr std::string_view input = "7 5 3 2 1 0 0 0";
    constexpr int wrong_call = 2;
    testing::Finished finished = testing::run_program({command}, input);
    for (int arguments = 1; arguments <= 4 && finished.status == wrong_call; ++arguments) {
        command.emplace_back("7");
        finished = testing::run_program({command}, input);
    }
    if (finished.status != 0) return std::nullopt;

    CountedRun run{finished.output};
    for (std::size_t i = 0; i < operation_kinds.size(); ++i) {
        const std::string label = fmt::format("{}: ", operation_kinds.at(i));
        run.counts.at(i) =
            std::stod(finished.errors.substr(finished.errors.find(label) + label.size()));
    }
    return run;
}

CountedRun run_optimized(const Options& options, const std::string& path, std::size_t steps) {
    const testing::Finished optimized = testing::run_program({{options.tipls, "optimize", path}});
    testing::ScratchFolder folder;
    const std::string copy = folder.write(std::filesystem::path(path).filename(), optimized.output);
    const auto run = optimized.status == 0 ? run_counting(options, copy, steps) : std::nullopt;
    if (!run) throw std::runtime_error(path + " does not finish once it is optimised");
    return *run;
}

/// A fragment's run ends by printing its variables, the optimiser's temporaries among them.
std::string without_new_variables(const std::string& output, const std::string& original) {
    const auto variable_in = [](const std::string& line) {
        const std::size_t end = line.find(" = ");
        return end == std::string::npos || line.starts_with("M[") ? "" : line.substr(0, end);
    };
    std::set<std::string> known;
    std::string line;
    for (std::istringstream lines(original); std::getline(lines, line);)
        known.insert(variable_in(line));
    std::string kept;
    for (std::istringstream lines(output); std::getline(lines, line);) {
        const std::string variable = variable_in(line);
        if (variable.empty() || known.contains(variable)) kept += line + '\n';
    }
    return kept;
}

std::string percent_saved(double before, double after) {
    return before == 0 ? "" : fmt::format("{:.1f}%", 100 * (before - after) / before);
}

}  // namespace

void count_saved_operations(const Options& options, const LargeShape& /*shape*/) {
    const std::size_t steps = options.scaled(20'000'000);
    const std::vector<std::string> paths = find_sources({options.corpus}).paths;
    CountedRun all_before;
    CountedRun all_after;
    Samples shares;
    for (const std::string& path : paths) {
        const std::optional<CountedRun> before = run_counting(options, path, steps);
        if (!before) continue;
        // A temporary is one more step, although it is no more operation.
        const CountedRun after = run_optimized(options, path, steps * 4);
        if (without_new_variables(after.output, before->output) != before->output) {
            throw std::runtime_error(path + " changed its output");
        }
        for (std::size_t i = 0; i < operation_kinds.size(); ++i) {
            all_before.counts.at(i) += before->counts.at(i);
            all_after.counts.at(i) += after.counts.at(i);
        }
        shares.push_back(before->total() == 0 ? 0 : 1 - after.total() / before->total());
    }
    if (shares.empty()) throw std::runtime_error("no program in " + options.corpus + " finishes");

    print_head({"executed", "as written", "optimised", "saved"});
    const auto print_row = [](std::string_view name, double before, double after) {
        fmt::print("| {} | {:.0f} | {:.0f} | {} |\n", name, before, after,
                   percent_saved(before, after));
    };
    for (std::size_t i = 0; i < operation_kinds.size(); ++i) {
        print_row(operation_kinds.at(i), all_before.counts.at(i), all_after.counts.at(i));
    }
    print_row("all", all_before.total(), all_after.total());
    fmt::print(
        "\n{} of {} programs finish within {} steps. {} of them execute fewer operations; "
        "the median one saves {:.1f}%.\n",
        shares.size(), paths.size(), steps,
        std::count_if(shares.begin(), shares.end(), [](double share) { return share > 0; }),
        100 * median(shares));
}

}  // namespace tipls::benchmark
