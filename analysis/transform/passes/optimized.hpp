#pragma once

#include <cstdint>
#include <functional>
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
};

struct TakenStep {
    std::string_view pass;
    Offset place;  ///< In the original text.
    std::string title;
    std::string reason;
};

struct Optimized {
    std::string text;
    Edits edits;  ///< The edits that turn the original text into `text`.
    std::vector<TakenStep> steps;
    std::size_t rounds = 0;
    /// False if the rounds ran out, so that another run might do more.
    bool is_settled = true;
};

}  // namespace tipls
