// The scenarios that time a whole command.

#include <fmt/format.h>

#include <chrono>
#include <random>
#include <sstream>
#include <stdexcept>

#include "tests/benchmarks/figures.hpp"
#include "tests/benchmarks/scenarios.hpp"
#include "tests/client/process.hpp"

namespace tipls::benchmark {
namespace {

Column time_command(const Options& options, std::string title,
                    const std::vector<std::string>& command, int status = 0) {
    Samples times(options.repeats);
    for (double& time : times) {
        const auto start = std::chrono::steady_clock::now();
        const testing::Finished finished = testing::run_program({command});
        const auto end = std::chrono::steady_clock::now();
        if (finished.status != status)
            throw std::runtime_error(title + " failed: " + finished.errors);
        time = std::chrono::duration<double, std::milli>(end - start).count();
    }
    return {std::move(title), {{"from start to exit (ms)", median(times)}}};
}

std::string c_twin(const LargeShape& shape, const Options& options) {
    return large_program(shape.twin(testing::in_c), options.seed).text;
}

constexpr LargeShape submission{.lines = 40, .function_lines = 0, .dead_every = 20};

Column time_checking_submissions(const Options& options, std::size_t count) {
    testing::ScratchFolder folder;
    for (std::size_t i = 0; i < count; ++i) {
        folder.write(fmt::format("{}/{}.tip", i / 20, i),
                     large_program(submission, options.seed + i).text);
    }
    return time_command(options, fmt::format("tipls check, {} files", count),
                        {options.tipls, "check", folder.path()});
}

/// The table with the first fact left out of about one row in ten.
std::string with_slips(const std::string& table, std::mt19937& random) {
    std::istringstream rows(table);
    std::string answer;
    for (std::string row; std::getline(rows, row);) {
        const std::size_t set = row.rfind('{');
        const std::size_t comma = row.find(", ", set);
        if (comma != std::string::npos && random() % 10 == 0) row.erase(set + 1, comma + 1 - set);
        answer += row + '\n';
    }
    return answer;
}

}  // namespace

void compare_checking(const Options& options, const LargeShape& shape) {
    testing::ScratchFolder folder;
    const Column ours = time_command(
        options, "tipls check",
        {options.tipls, "check", folder.write("a.tip", large_program(shape, options.seed).text)});
    const std::vector<std::string> peer{options.clang, "-cc1", "-analyze",
                                        "-analyzer-checker=deadcode.DeadStores",
                                        folder.write("a.c", c_twin(shape, options))};
    print_columns(ours,
                  options.alone ? Column() : time_command(options, "clang's DeadStores", peer));
}

void compare_wasm_checking(const Options& options, const LargeShape& shape) {
    testing::ScratchFolder folder;
    const std::string file = folder.write("a.tip", large_program(shape, options.seed).text);
    const Column native = time_command(options, "native", {options.tipls, "check", file});
    print_columns(native, time_command(options, "WebAssembly", {options.npm, "check", file}));
}

void weigh_playground(const Options& options, const LargeShape& /*shape*/) {
    const testing::Finished finished = testing::run_program(
        {{"node", TIPLS_SOURCE_DIR "/editors/playground/out/weight.js", options.playground}});
    if (finished.status != 0) throw std::runtime_error(finished.errors);
    print_columns({"playground", {{"compressed by gzip (MB)", std::stod(finished.output) / 1e6}}});
}

void check_submissions(const Options& options, const LargeShape& shape) {
    print_columns(time_checking_submissions(options, shape.lines / submission.lines));
}

void compare_marking(const Options& options, const LargeShape& shape) {
    const std::size_t count = shape.lines / submission.lines;
    testing::ScratchFolder folder;
    const std::string program =
        folder.write("sheet.tip", large_program(submission, options.seed).text);
    std::vector<std::string> tables;
    for (const char* format : {"table", "markdown", "csv"}) {
        tables.push_back(testing::run_program({{options.tipls, "facts", "--analysis", "live",
                                                "--format", format, program}})
                             .output);
    }
    std::mt19937 random(options.seed);
    for (std::size_t i = 0; i < count; ++i) {
        folder.write(fmt::format("answers/{}.txt", i),
                     with_slips(tables[i % tables.size()], random));
    }
    constexpr int has_mistakes = 1;
    const Column checking = time_checking_submissions(options, count);
    print_columns(checking, time_command(options, fmt::format("tipls mark, {} answers", count),
                                         {options.tipls, "mark", "--analysis", "live", "--format",
                                          "csv", program, folder.path() / "answers"},
                                         has_mistakes));
}

void compare_optimizing(const Options& options, const LargeShape& shape) {
    testing::ScratchFolder folder;
    const auto optimize = [&](std::size_t lines) {
        const std::string text = large_program(shape.with_lines(lines), options.seed).text;
        return time_command(options, fmt::format("tipls optimize, {} lines", lines),
                            {options.tipls, "optimize", folder.write("a.tip", text)});
    };
    const Column ours = optimize(shape.lines);
    if (!options.alone) {
        const std::string twin = folder.write("a.c", c_twin(shape, options));
        print_columns(ours, time_command(options, "clang -O1 -c",
                                         {options.clang, "-O1", "-c", twin, "-o", twin + ".o"}));
        fmt::print("\n");
    }
    print_columns(ours, optimize(shape.lines * 10));
}

}  // namespace tipls::benchmark
