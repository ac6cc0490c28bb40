// The scenarios in which an editor speaks to a server.

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>
#include <random>
#include <thread>

#include "tests/benchmarks/figures.hpp"
#include "tests/benchmarks/scenarios.hpp"
#include "tests/benchmarks/subject.hpp"

namespace tipls::benchmark {
namespace {

struct Contender {
    std::string title;
    std::vector<std::string> command;
    std::string language;
    std::size_t edits;
};

Contender tipls_as(std::string title, const Options& options) {
    return {std::move(title), {options.tipls}, "tip", options.edits};
}

Contender clangd(const Options& options) {
    return {"clangd",
            {options.clangd, "--log=error", "--background-index=false"},
            "c",
            options.slow_edits};
}

/// Opens the program in several fresh servers, then edits it in the last.
Column measure_editing(const Options& options, const Contender& contender, const Twins& twins) {
    std::optional<Subject> server;
    Samples opens;
    while (opens.size() < options.repeats) {
        server.emplace(contender.command, contender.language,
                       contender.language == "c" ? twins.c : twins.tip);
        opens.push_back(server->open_time());
    }
    const auto findings = static_cast<double>(server->findings());

    Typist typist(twins, options.seed);
    Samples edits;
    std::map<EditKind, Samples> by_kind;
    while (edits.size() < contender.edits) {
        std::this_thread::sleep_for(std::chrono::milliseconds(options.pause_milliseconds));
        const Keystroke keystroke = typist.next();
        edits.push_back(server->edit(keystroke));
        by_kind[keystroke.kind].push_back(edits.back());
    }
    const double peak_memory = server->peak_memory();

    Samples empty(200);
    for (double& time : empty) time = server->empty_request();

    return {contender.title,
            {{"median edit (ms)", median(edits)},
             {"– a dead assignment", median(by_kind[EditKind::dead_assignment])},
             {"– an operand", median(by_kind[EditKind::operand])},
             {"– inside a name", median(by_kind[EditKind::name])},
             {"99th percentile (ms)", percentile(edits, 99)},
             {"99th percentile / median", percentile(edits, 99) / median(edits), false},
             {"open (ms)", median(opens)},
             {"peak memory (MB)", peak_memory},
             {"empty request (ms)", median(empty)},
             {"diagnostics on opening", findings, false}}};
}

Column measure_editing_alone(const Options& options, const Shape& shape) {
    const Contender ours = tipls_as(fmt::format("{} lines", shape.lines), options);
    return measure_editing(options, ours, generate(shape, options.seed));
}

/// A second publication comes only if the slower checks find something, so they are given a null
/// dereference to find: one in the opened text, and one more with each edit.
Column measure_both_publications(const Options& options, const Shape& shape) {
    const std::string trap = "if (n == 7) output *null;\n";
    const std::string code = "null-dereference";
    const Twins twins = generate(shape, options.seed);
    const std::string text = twins.tip + "last(n) {\n" + trap + "return n;\n}\n";

    std::optional<Subject> server;
    Samples quick_opens;
    Samples full_opens;
    while (quick_opens.size() < options.repeats) {
        server.emplace(std::vector{options.tipls}, "tip", text);
        quick_opens.push_back(server->open_time());
        full_opens.push_back(server->await_finding(code, twins.lines + 1));
    }

    std::mt19937 random(options.seed);
    Samples quick_edits;
    Samples full_edits;
    while (quick_edits.size() < options.slow_edits) {
        const Assignment& place = twins.assignments[random() % twins.assignments.size()];
        // A branch or loop may be unreachable, and a trap in it would never be reported.
        if (place.indent > 2) continue;
        const std::uint32_t line = place.line;
        quick_edits.push_back(server->edit({.edit = {{{line, 0}, {line, 0}}, trap}}));
        full_edits.push_back(server->await_finding(code, line));
        server->edit({.edit = {{{line, 0}, {line + 1, 0}}, ""}});
    }
    return {fmt::format("{} lines", shape.lines),
            {{"open, first publication (ms)", median(quick_opens)},
             {"open, second publication (ms)", median(full_opens)},
             {"median edit, first publication (ms)", median(quick_edits)},
             {"median edit, second publication (ms)", median(full_edits)},
             {"peak memory (MB)", server->peak_memory()}}};
}

}  // namespace

void compare_editing(const Options& options, const Shape& shape) {
    const Twins twins = generate(shape, options.seed);
    const Column ours = measure_editing(options, tipls_as("tipls", options), twins);
    print_columns(ours,
                  options.alone ? Column() : measure_editing(options, clangd(options), twins));
}

/// The same on Node, with pauses, since a student's typing never keeps the engine as warm as a
/// benchmark's would.
void compare_wasm_editing(const Options& options, const Shape& shape) {
    Options on_node = options;
    on_node.tipls = options.npm;
    compare_editing_with_pauses(on_node, shape);
}

void compare_editing_with_pauses(const Options& options, const Shape& shape) {
    Options paused = options;
    if (paused.pause_milliseconds == 0) paused.pause_milliseconds = 50;
    paused.edits = std::min<std::size_t>(options.edits, 300);
    compare_editing(paused, shape);
}

void compare_editing_sizes(const Options& options, const Shape& shape) {
    const Column smaller = measure_editing_alone(options, shape);
    print_columns(smaller, measure_editing_alone(options, shape.with_lines(shape.lines * 10)));
}

void compare_both_publications(const Options& options, const Shape& shape) {
    const Column smaller = measure_both_publications(options, shape.with_lines(shape.lines / 10));
    print_columns(smaller, measure_both_publications(options, shape));
}

void watch_memory(const Options& options, const Shape& shape) {
    const Twins twins = generate(shape, options.seed);
    Subject server({options.tipls}, "tip", twins.tip);
    Typist typist(twins, options.seed);
    print_head({"edits", "memory (MB)", "median edit (ms)"});
    fmt::print("| 0 | {} | |\n", rounded(server.memory()));
    Samples edits(options.scaled(20'000));
    for (std::size_t round = 1; round <= 5; ++round) {
        for (double& time : edits) time = server.edit(typist.next());
        fmt::print("| {} | {} | {} |\n", round * edits.size(), rounded(server.memory()),
                   rounded(median(edits)));
    }
}

}  // namespace tipls::benchmark
