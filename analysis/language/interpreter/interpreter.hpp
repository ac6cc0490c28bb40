#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/language/syntax/course_tools.hpp"
#include "analysis/language/syntax/range.hpp"

namespace tipls {

class Program;
class RunObserver;

constexpr std::size_t max_call_depth = 100'000;
constexpr std::size_t max_memory_cells = 30'000'000;
constexpr std::uint64_t steps_between_heartbeats = 1U << 16U;

struct RunOptions {
    std::vector<std::int64_t> arguments;            ///< The arguments of `main`.
    std::map<std::string, std::int64_t> variables;  ///< A fragment's initial values.
    /// The next integer, or nothing when there is none left.
    std::function<std::optional<std::int64_t>()> input;
    /// Called for each `output`, and for the result of `main`.
    std::function<void(std::int64_t)> output;
    std::uint64_t max_steps = std::numeric_limits<std::uint64_t>::max();
    /// How much of the calling thread's stack the run may use.
    std::size_t stack_bytes = std::size_t{4} << 20;
    /// The default is the semantics of the program's target.
    std::optional<Semantics> semantics;
    RunObserver* observer = nullptr;
    /// Called for each `print "text"`.
    std::function<void(std::string_view)> output_text;
    /// Called now and then, even if the run neither reads nor prints.
    std::function<void()> heartbeat;
};

struct OperationCounts {
    std::uint64_t additions = 0;  ///< Includes subtractions and negations.
    std::uint64_t multiplications = 0;
    std::uint64_t divisions = 0;  ///< Includes remainders.
    std::uint64_t comparisons = 0;
    std::uint64_t loads = 0;
    std::uint64_t stores = 0;
    std::uint64_t calls = 0;
    std::uint64_t steps = 0;  ///< Simple statements and tests.
};

struct RunResult {
    enum class Ending : std::uint8_t {
        finished,
        error,  ///< An `error` statement ran, or an `assert` failed.
        trap,
        out_of_steps,
        out_of_room,  ///< Past the limit on call depth or memory.
        wrong_call,   ///< Nothing ran: there is no `main`, or the arguments do not fit it.
    };

    Ending ending = Ending::finished;
    std::int64_t error_code = 0;
    std::string cause;  ///< Why the run stopped early: "division by zero". Empty for `error`.
    Range place;        ///< Where the run stopped, unless it finished or never began.
    OperationCounts counts;
    /// Reads of variables that nothing had written.
    std::uint64_t unwritten_reads = 0;
    /// The trap is one that only some tools have: at an unwritten variable or a freed frame.
    bool is_tool_specific_trap = false;

    /// The result of a finished fragment: the variables that are live at its exit and hold
    /// integers, and the cells of `M` that are not zero.
    std::map<std::string, std::int64_t> final_variables;
    std::map<std::int64_t, std::int64_t> final_memory;
    /// Names in RunOptions::variables that the fragment does not mention.
    std::vector<std::string> unknown_variables;
    /// The arrays that are live at the exit of a finished WHILE program.
    std::map<std::string, std::vector<std::int64_t>> final_arrays;
};

/// Whether a run executes the statements outside functions, rather than `main`.
bool runs_as_fragment(const Program& program);

/// The program must have no blocking errors.
RunResult run(const Program& program, const RunOptions& options);

}  // namespace tipls
