#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/language/syntax/range.hpp"

namespace tipls {

struct Pass;

struct OptimizeOptions {
    /// The passes to run, in any order. An empty list stands for all with Pass::runs_unasked.
    std::vector<const Pass*> passes;
    /// Called after each round, with the number of steps so far.
    std::function<void(std::size_t)> on_progress;
    /// If set, the result has a walkthrough, which shows up to this many steps singly.
    std::optional<std::size_t> max_shown_steps;
};

struct TakenStep {
    std::string_view pass;
    Offset place;  ///< In the original text.
    std::string title;
    std::string reason;
};

/// One step, or several that cannot be taken apart.
struct ShownStep {
    std::string pass;
    std::string title;
    std::string reason;
    Edits edits;  ///< To the text that the step before it left.
};

/// The way from the original text to the optimised one. Each text on it behaves like the original.
struct Walkthrough {
    std::vector<ShownStep> steps;
    /// Whether the last step stands for all those past the limit.
    bool is_truncated = false;
};

struct Optimized {
    std::string text;
    Edits edits;  ///< The edits that turn the original text into `text`.
    std::vector<TakenStep> steps;
    std::size_t rounds = 0;
    /// False if the rounds ran out, so that another run might do more.
    bool is_settled = true;
    Walkthrough walkthrough;
};

}  // namespace tipls
