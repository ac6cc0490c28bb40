// Measures tipls beside clangd and clang, on generated programs and their twins in C.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>

#include "server/commands/command.hpp"
#include "tests/benchmarks/scenarios.hpp"

namespace tipls::benchmark {
namespace {

struct Scenario {
    std::string_view name;
    std::string_view title;  ///< With {} for the number of lines.
    void (*run)(const Options& options, const Shape& shape);
    Shape shape;

    bool needs_webassembly() const { return name.starts_with("wasm-"); }
};

constexpr Shape small_functions{.lines = 100'000};
constexpr Shape one_function{.lines = 100'000, .function_lines = 0, .variables = 64};

constexpr auto scenarios = std::to_array<Scenario>({
    {"small", "{} lines in functions of 50", compare_editing, {.lines = 10'000}},
    {"large", "{} lines in functions of 50", compare_editing, small_functions},
    {"function", "{} lines in one function with 64 variables", compare_editing, one_function},
    {"paused", "{} lines in functions of 50, with pauses between edits",
     compare_editing_with_pauses, small_functions},
    {"paused-function", "{} lines in one function, with pauses between edits",
     compare_editing_with_pauses, one_function},
    {"loop",
     "{} lines inside one loop",
     compare_editing,
     {.lines = 10'000, .function_lines = 0, .variables = 64, .one_loop = true}},
    {"variables",
     "{} lines in one function with 5,000 variables",
     compare_editing,
     {.lines = 20'000, .function_lines = 0, .variables = 5000}},
    {"findings",
     "{} lines, every tenth of them dead",
     compare_editing,
     {.lines = 100'000, .dead_every = 8}},
    {"growth", "{} lines against ten times as many", compare_editing_sizes, small_functions},
    {"memory", "a long series of edits to {} lines", watch_memory, {.lines = 10'000}},
    {"pointers",
     "{} lines rich in calls and pointers, against a tenth of them",
     compare_both_publications,
     {.lines = 100'000, .calls_and_pointers = true}},
    {"check", "{} lines on the command line", compare_checking, small_functions},
    {"submissions", "{} lines in files of 40", check_submissions, {.lines = 400'000}},
    {"marking",
     "{} lines in files of 40, against as many answers",
     compare_marking,
     {.lines = 20'000}},
    {"optimize",
     "{} lines with dead code and recurring expressions",
     compare_optimizing,
     {.lines = 10'000, .dead_every = 20, .constants = 3}},
    {"savings", "operations that real programs execute", count_saved_operations, {}},
    {"wasm-small", "{} lines in functions of 50, on Node", compare_wasm_editing, {.lines = 10'000}},
    {"wasm-check", "{} lines on the command line, on Node", compare_wasm_checking, small_functions},
    {"wasm-download",
     "what the playground loads before its first diagnostic",
     weigh_playground,
     {}},
});

struct Call {
    Options options;
    std::vector<std::string> names;
    std::optional<std::string> save_folder;
};

Call read_call(std::vector<std::string> words) {
    Call call;
    Options& options = call.options;
    Arguments arguments("scripts/benchmark", "Measures tipls and prints Markdown tables",
                        std::move(words));
    constexpr std::size_t most = 100'000'000;
    arguments.any_number("SCENARIO", call.names, "What to measure; all by default");
    arguments.flag("--alone", options.alone, "Leave clangd and clang out");
    arguments.count("--size", options.size_percent, 1, 1000, "Every size, in percent");
    arguments.count("--edits", options.edits, 1, most, "Edits to time in tipls");
    arguments.count("--slow-edits", options.slow_edits, 1, most,
                    "Edits to time in clangd, and up to tipls's second publication");
    arguments.count("--repeats", options.repeats, 1, most, "Opens and runs to take the median of");
    arguments.count("--pause", options.pause_milliseconds, 0, most,
                    "Milliseconds before each edit");
    arguments.count("--seed", options.seed, 0, most, "Picks the programs and the edits");
    arguments.text("--corpus", options.corpus, "The folder of programs for `savings`");
    arguments.text("--tipls", options.tipls, "The program to measure");
    arguments.text("--npm", options.npm, "The npm package's program, for wasm-…");
    arguments.text("--playground", options.playground, "The built playground, for wasm-…");
    arguments.text("--clangd", options.clangd, "The peer in the editor");
    arguments.text("--clang", options.clang, "The peer on the command line");
    arguments.text("--save", call.save_folder, "Write the programs to this folder instead");

    std::string list = "Scenarios:\n";
    for (const Scenario& scenario : scenarios) {
        list += fmt::format("  {:<17}{}\n", scenario.name,
                            fmt::format(fmt::runtime(scenario.title), scenario.shape.lines));
    }
    arguments.footer(list);
    arguments.parse();
    for (const std::string& name : call.names) {
        if (std::ranges::count(scenarios, name, &Scenario::name) == 0) {
            throw CommandError(fmt::format("'{}' is not a scenario\n{}", name, list));
        }
    }
    return call;
}

void save_twins(const Twins& twins, const std::filesystem::path& stem) {
    std::filesystem::create_directories(stem.parent_path());
    std::ofstream(stem.string() + ".tip") << twins.tip;
    if (!twins.c.empty()) std::ofstream(stem.string() + ".c") << twins.c;
}

/// A scenario that fails says so in place of its table, and the others go on.
bool run_scenario(const Scenario& scenario, const Options& options, const Shape& shape) {
    fmt::print("### {}: {}\n\n", scenario.name,
               fmt::format(fmt::runtime(scenario.title), shape.lines));
    std::fflush(stdout);
    if (scenario.needs_webassembly() && (options.npm.empty() || options.playground.empty())) {
        fmt::print("Skipped, since it needs Emscripten, and either its name or no arguments.\n\n");
        return true;
    }
    try {
        scenario.run(options, shape);
        fmt::print("\n");
        return true;
    } catch (const std::exception& error) {
        fmt::print("FAILED: {}\n\n", error.what());
        return false;
    }
}

int run_benchmark(const Call& call) {
    int status = 0;
    for (const Scenario& scenario : scenarios) {
        if (!call.names.empty() && std::ranges::count(call.names, scenario.name) == 0) continue;
        const Shape shape = scenario.shape.with_lines(call.options.scaled(scenario.shape.lines));
        if (!call.save_folder) {
            if (!run_scenario(scenario, call.options, shape)) status = 1;
        } else if (shape.lines > 0) {
            save_twins(generate(shape, call.options.seed),
                       std::filesystem::path(*call.save_folder) / scenario.name);
        }
    }
    return status;
}

}  // namespace
}  // namespace tipls::benchmark

int main(int argc, char** argv) {
    using namespace tipls;
    try {
        return benchmark::run_benchmark(benchmark::read_call({argv + 1, argv + argc}));
    } catch (const NothingLeftToDo&) {
        return 0;
    } catch (const std::exception& error) {
        print_error(fmt::format("benchmark: {}\n", error.what()));
        return 2;
    }
}
