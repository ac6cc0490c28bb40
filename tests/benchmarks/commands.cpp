// The scenarios that time a whole command.

#include <fmt/format.h>

#include <chrono>
#include <stdexcept>

#include "tests/benchmarks/figures.hpp"
#include "tests/benchmarks/scenarios.hpp"
#include "tests/client/process.hpp"

namespace tipls::benchmark {
namespace {

Column time_command(const Options& options, std::string title,
                    const std::vector<std::string>& command) {
    Samples times(options.repeats);
    for (double& time : times) {
        const auto start = std::chrono::steady_clock::now();
        const testing::Finished finished = testing::run_program({command});
        const auto end = std::chrono::steady_clock::now();
        if (finished.status != 0) throw std::runtime_error(title + " failed: " + finished.errors);
        time = std::chrono::duration<double, std::milli>(end - start).count();
    }
    return {std::move(title), {{"from start to exit (ms)", median(times)}}};
}

}  // namespace

void compare_checking(const Options& options, const Shape& shape) {
    const Twins twins = generate(shape, options.seed);
    testing::ScratchFolder folder;
    const Column ours = time_command(options, "tipls check",
                                     {options.tipls, "check", folder.write("a.tip", twins.tip)});
    const std::vector<std::string> peer{options.clang, "-cc1", "-analyze",
                                        "-analyzer-checker=deadcode.DeadStores",
                                        folder.write("a.c", twins.c)};
    print_columns(ours,
                  options.alone ? Column() : time_command(options, "clang's DeadStores", peer));
}

void check_submissions(const Options& options, const Shape& shape) {
    constexpr Shape submission{.lines = 40, .function_lines = 0, .dead_every = 20};
    const std::size_t count = shape.lines / submission.lines;
    testing::ScratchFolder folder;
    for (std::size_t i = 0; i < count; ++i) {
        folder.write(fmt::format("{}/{}.tip", i / 20, i),
                     generate(submission, options.seed + i).tip);
    }
    print_columns(time_command(options, fmt::format("tipls check, {} files", count),
                               {options.tipls, "check", folder.path()}));
}

void compare_optimizing(const Options& options, const Shape& shape) {
    testing::ScratchFolder folder;
    const auto optimize = [&](std::size_t lines) {
        const Twins twins = generate(shape.with_lines(lines), options.seed);
        return time_command(options, fmt::format("tipls optimize, {} lines", lines),
                            {options.tipls, "optimize", folder.write("a.tip", twins.tip)});
    };
    const Column ours = optimize(shape.lines);
    if (!options.alone) {
        const std::string twin = folder.write("a.c", generate(shape, options.seed).c);
        print_columns(ours, time_command(options, "clang -O1 -c",
                                         {options.clang, "-O1", "-c", twin, "-o", twin + ".o"}));
        fmt::print("\n");
    }
    print_columns(ours, optimize(shape.lines * 10));
}

}  // namespace tipls::benchmark
