// The scenarios in which an editor speaks to a server.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>
#include <thread>

#include "protocol/messages.hpp"
#include "tests/benchmarks/figures.hpp"
#include "tests/benchmarks/scenarios.hpp"
#include "tests/benchmarks/subject.hpp"

namespace tipls::benchmark {
namespace {

using testing::Caret;
using testing::Keystroke;
using testing::LargeProgram;

lsp::Position position_of(Caret caret) {
    return {caret.line, caret.column};
}

std::int64_t ask_for_hover(Subject& server, Caret caret) {
    return server.ask("textDocument/hover", {{"position", position_of(caret)}});
}

std::int64_t ask_for_actions(Subject& server, Caret caret) {
    constexpr int automatic = 2;
    return server.ask(
        "textDocument/codeAction",
        {{"range", lsp::Range{position_of(caret), position_of(caret)}},
         {"context", {{"diagnostics", lsp::Json::array()}, {"triggerKind", automatic}}}});
}

/// Someone types, and their editor asks what VS Code asks.
class TypingSession {
public:
    /// The times of an answer, by whether the edit before it left an error in the program.
    struct ByState {
        Samples whole;
        Samples broken;
    };

    TypingSession(Subject& server, const LargeProgram& program, const Options& options)
        : server_(server),
          typist_(program, options.seed),
          random_(options.seed),
          pause_(options.pause_milliseconds),
          // Among so many warnings, a new one may not be published.
          expects_findings_(program.shape.dead_every == 0) {}

    void type(bool with_questions) {
        // A few pauses are long enough for the large answers, which then fill the pipe.
        const std::size_t longest = 2000 * pause_ * (random_.percent(4) ? 10 : 1);
        std::this_thread::sleep_for(std::chrono::microseconds(random_.below(longest + 1)));
        const Keystroke keystroke = typist_.next();
        server_.edit(keystroke);
        if (with_questions) ask_after(keystroke);
        keystrokes.push_back(server_.await_diagnostics());
        // A fast answer counts only if it is right.
        if (expects_findings_ && !keystroke.finding.empty()) {
            const double time = server_.await_finding(keystroke.finding, keystroke.finding_line);
            if (keystroke.finding == "division-by-zero") divisions.push_back(time);
        }
        if (with_questions && random_.percent(10) && !server_.owes_answers()) {
            server_.ask("textDocument/documentSymbol");
            server_.ask("textDocument/foldingRange");
            server_.ask_for_tokens();
        }
    }

    Samples keystrokes;
    ByState hovers;
    ByState actions;
    Samples highlights;
    Samples divisions;

private:
    /// Only the first question is timed from the edit, since it may do work for the others.
    void ask_after(const Keystroke& keystroke) {
        const bool hovers_first = random_.percent(33);
        const std::int64_t hover = hovers_first ? ask_for_hover(server_, keystroke.variable) : 0;
        const std::int64_t action = ask_for_actions(server_, keystroke.cursor);
        const std::int64_t highlight = server_.ask("textDocument/documentHighlight",
                                                   {{"position", position_of(keystroke.cursor)}});

        server_.await_diagnostics();
        ByState& times = hovers_first ? hovers : actions;
        Samples& samples = server_.shows_error() ? times.broken : times.whole;
        samples.push_back(server_.await_answer(hovers_first ? hover : action));
        highlights.push_back(server_.await_answer(highlight) - server_.await_answer(action));
    }

    Subject& server_;
    testing::Typist typist_;
    testing::Random random_;
    std::size_t pause_;
    bool expects_findings_;
};

constexpr const char* opening = "open (ms)";
constexpr const char* opening_memory = "peak memory on opening (MB)";
constexpr const char* checked_memory = "– after all checks";
constexpr const char* all_checks_work = "work for all checks on opening (ms)";
constexpr const char* peak_memory = "– after the typing";

/// tipls on one program, which it opens several times before the typing starts.
class Measurement {
public:
    Measurement(Options options, const LargeShape& shape)
        : options_(std::move(options)), program_(large_program(shape, options_.seed)) {}

    void open() {
        Subject& server = server_.emplace(std::vector{options_.tipls}, program_);
        opens_.push_back(server.await_diagnostics());
        if (server.shows_error()) throw std::runtime_error("the generated program has an error");
        memory_when_open_ = server.peak_memory();
        all_checks_.push_back(server.await_rest());
    }

    Column type(std::string title) {
        const double memory_when_checked = server_->peak_memory();
        const auto findings = static_cast<double>(server_->findings());

        TypingSession session(*server_, program_, options_);
        while (session.keystrokes.size() < options_.edits) session.type(true);
        server_->await_rest();
        return {std::move(title),
                {{"keystroke, median (ms)", median(session.keystrokes)},
                 {"keystroke, 99th percentile (ms)", percentile(session.keystrokes, 99)},
                 {"keystroke, worst (ms)", std::ranges::max(session.keystrokes)},
                 {"hover after an edit, whole (ms)", median(session.hovers.whole)},
                 {"hover after an edit, broken (ms)", median(session.hovers.broken)},
                 {"code actions after an edit, whole (ms)", median(session.actions.whole)},
                 {"code actions after an edit, broken (ms)", median(session.actions.broken)},
                 {"highlights after those (ms)", median(session.highlights)},
                 {"a new `division-by-zero` (ms)", median(session.divisions)},
                 {opening, median(opens_)},
                 {opening_memory, memory_when_open_},
                 {checked_memory, memory_when_checked},
                 {peak_memory, server_->peak_memory()},
                 {all_checks_work, median(all_checks_)},
                 {"diagnostics on opening", findings, false}}};
    }

private:
    Options options_;
    LargeProgram program_;
    std::optional<Subject> server_;
    Samples opens_;
    Samples all_checks_;
    double memory_when_open_ = 0;
};

Column measure_tipls(const Options& options, const LargeShape& shape) {
    Measurement measurement(options, shape);
    for (std::size_t i = 0; i < options.repeats; ++i) measurement.open();
    return measurement.type("tipls");
}

/// clangd parses the whole file before it answers anything, so each of our times after an edit is
/// set against its median edit.
Column measure_clangd(const Options& options, const LargeShape& shape, Column ours) {
    const LargeProgram program = large_program(shape.twin(testing::in_c), options.seed);
    std::optional<Subject> server;
    const std::vector<std::string> command{options.clangd, "--log=error",
                                           "--background-index=false"};
    Samples opens(options.repeats);
    for (double& time : opens) time = server.emplace(command, program).await_diagnostics();
    if (server->shows_error()) throw std::runtime_error("clangd finds an error in the program");
    const double memory_when_open = server->peak_memory();
    testing::Typist typist(program, options.seed);
    Samples edits(options.slow_edits);
    for (double& time : edits) {
        server->edit(typist.next());
        time = server->await_diagnostics();
    }
    for (auto& [name, value, compared] : ours.figures) {
        value = name == opening                                    ? median(opens)
                : name == opening_memory || name == checked_memory ? memory_when_open
                : name == peak_memory                              ? server->peak_memory()
                : compared && name != all_checks_work              ? median(edits)
                                                                   : no_figure;
    }
    return {"clangd", std::move(ours.figures)};
}

constexpr auto typed_shapes = std::to_array<std::pair<std::string_view, LargeShape>>({
    {"Functions of 50", testing::large::functions},
    {"Calls and pointers", testing::large::pointers},
    {"One function", testing::large::function},
    {"One loop", testing::large::loop},
    {"WHILE", testing::large::while_program},
});

/// An edit that changes facts all through the file.
struct FarReachingEdit {
    std::string_view title;
    LargeShape shape;
    /// The text goes after the first occurrence of this, or else before an early assignment.
    std::string_view after;
    std::string_view text;
};

constexpr auto far_reaching_edits = std::to_array<FarReachingEdit>({
    {"A constant that the whole function uses",
     {.function_lines = 0, .variables = 64, .shared_constant = true},
     "k = 3",
     "7"},
    {"A division by zero, after which no run goes on", testing::large::function, "",
     "v0 = n / 0; "},
    {"In WHILE, an assignment to a new variable", testing::large::while_program, "",
     "fresh := 1; "},
    {"A first `output`, deep in a chain of calls", testing::large::pointers, "", "output n; "},
});

Caret place_of(const FarReachingEdit& edit, const LargeProgram& program) {
    if (edit.after.empty()) {
        const auto first =
            std::ranges::find(program.assignments, false, &testing::AssignmentLine::is_nested);
        return {.line = first->line, .column = first->indent};
    }
    const std::string_view before =
        std::string_view(program.text).substr(0, program.text.find(edit.after) + edit.after.size());
    return {.line = static_cast<std::uint32_t>(std::ranges::count(before, '\n')),
            .column = static_cast<std::uint32_t>(before.size() - before.rfind('\n') - 1)};
}

}  // namespace

void compare_typing(const Options& options, const LargeShape& shape) {
    const Column ours = measure_tipls(options, shape);
    print_columns(ours, options.alone ? Column() : measure_clangd(options, shape, ours));
}

/// The same on Node, with longer pauses, since a student's typing never keeps the engine as warm as
/// a benchmark's would.
void compare_wasm_typing(const Options& options, const LargeShape& shape) {
    Options on_node = options;
    on_node.tipls = options.npm;
    on_node.pause_milliseconds = std::max<std::size_t>(options.pause_milliseconds, 50);
    on_node.edits = std::min<std::size_t>(options.edits, 300);
    compare_typing(on_node, shape);
}

void compare_typing_sizes(const Options& options, const LargeShape& shape) {
    Options shorter = options;
    shorter.edits = std::min<std::size_t>(options.edits, 500);
    for (const auto& [name, each] : typed_shapes) {
        Measurement smaller(shorter, each.with_lines(shape.lines));
        Measurement larger(shorter, each.with_lines(shape.lines * 10));
        // By turns, so that a slow spell of the machine falls on both.
        for (std::size_t i = 0; i < options.repeats; ++i) {
            smaller.open();
            larger.open();
        }
        fmt::print("\n#### {}\n\n", name);
        const Column first = smaller.type(fmt::format("{} lines", shape.lines));
        print_columns(first, larger.type(fmt::format("{} lines", shape.lines * 10)));
    }
}

void measure_far_reaching_edits(const Options& options, const LargeShape& shape) {
    print_head({"edit", "keystroke (ms)", "hover at the end of the file (ms)",
                "work for all checks (ms)"});
    for (const FarReachingEdit& edit : far_reaching_edits) {
        const LargeProgram program =
            large_program(edit.shape.with_lines(shape.lines), options.seed);
        Subject server({options.tipls}, program);
        server.await_diagnostics();
        server.await_rest();

        const Caret begin = place_of(edit, program);
        const Caret end{.line = begin.line,
                        .column = begin.column + static_cast<std::uint32_t>(edit.text.size())};
        const testing::AssignmentLine& last = program.assignments.back();
        Samples keystrokes;
        Samples hovers;
        Samples checks;
        while (keystrokes.size() < options.repeats) {
            server.edit({begin, begin, std::string(edit.text)});
            hovers.push_back(server.await_answer(
                ask_for_hover(server, {.line = last.line, .column = last.indent})));
            keystrokes.push_back(server.await_diagnostics());
            checks.push_back(server.await_rest());
            server.edit({begin, end});
            server.await_diagnostics();
            server.await_rest();
        }
        fmt::print("| {} | {} | {} | {} |\n", edit.title, rounded(median(keystrokes)),
                   rounded(median(hovers)), rounded(median(checks)));
    }
}

void watch_memory(const Options& options, const LargeShape& shape) {
    const LargeProgram program = large_program(shape, options.seed);
    Subject server({options.tipls}, program);
    server.await_diagnostics();
    server.await_rest();
    print_head({"keystrokes", "memory (MB)", "median keystroke (ms)"});
    fmt::print("| 0 | {} | |\n", rounded(server.memory()));

    // The slow checks still run, whenever the session waits for one of their findings.
    Options hurried = options;
    hurried.pause_milliseconds = 0;
    TypingSession session(server, program, hurried);
    const std::size_t round_length = options.scaled(20'000);
    for (std::size_t round = 1; round <= 5; ++round) {
        session.keystrokes.clear();
        for (std::size_t i = 0; i < round_length; ++i) session.type(i % 10 == 0);
        server.await_rest();
        fmt::print("| {} | {} | {} |\n", round * round_length, rounded(server.memory()),
                   rounded(median(session.keystrokes)));
    }
}

}  // namespace tipls::benchmark
