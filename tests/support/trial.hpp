#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "analysis/language/interpreter/interpreter.hpp"

namespace tipls::testing {

/// All that decides how a run goes.
struct Trial {
    std::vector<std::int64_t> arguments;
    std::map<std::string, std::int64_t> variables;
    std::vector<std::int64_t> input;
    std::optional<Semantics> semantics;  ///< The default is that of the program's target.
    std::uint64_t max_steps = 2000;
};

/// Inputs that fit the program: arguments for `main`, and a value for every variable of a fragment
/// without `var`. Most are small. One seed in four has extreme values too, and one little input.
Trial random_trial(const Program& program, std::uint64_t seed);

struct Behaviour {
    /// In order: `?` for each input and the number for each output, each followed by a space.
    std::string events;
    RunResult result;
    /// How long `events` was when an unwritten variable was first read, if one was.
    std::size_t first_unwritten_read = std::string::npos;
    std::uint64_t loop_entries = 0;
    /// Sums up the statements that ran and the integers that they read and wrote, in any order.
    std::uint64_t digest = 0;
    bool leaves_32_bits = false;  ///< Some value did, perhaps an intermediate one.
};

/// With an observer of the caller's, the last four members of the Behaviour are not filled in.
Behaviour run_trial(const Program& program, const Trial& trial, RunObserver* observer = nullptr);

std::string describe(const Trial& trial);
std::string describe(const Behaviour& behaviour);

}  // namespace tipls::testing
