#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "analysis/transform/passes/optimized.hpp"
#include "analysis/transform/passes/support/pass_context.hpp"

namespace tipls {

/// Takes the optimiser's rounds apart, for a reader who wants to see one step at a time.
///
/// The steps of a round share text, such as a `var` line, so their edits cannot be dealt out.
/// Instead the round is written again with its first step, then with its first two, and so on.
class StepRecorder {
public:
    /// Gives the whole text, with only those steps of a batch that are marked.
    using Preview = std::function<std::string(const std::vector<bool>&)>;

    StepRecorder(std::string original, std::size_t max_steps)
        : text_(std::move(original)), max_steps_(max_steps) {}

    /// A batch is the steps that one pass takes in one function in one round.
    void record(std::string_view pass, std::span<const PassStep> batch, const Preview& preview);
    /// Call it once, with the optimiser's result.
    Walkthrough finish(const std::string& last_text);

private:
    void show(std::string text, std::string pass, std::string title, std::string reason);

    std::string text_;  ///< As the last step that is shown leaves it.
    std::size_t max_steps_;
    Walkthrough walkthrough_;
    /// The steps past the limit, and the passes that took them.
    std::size_t steps_left_out_ = 0;
    std::vector<std::string_view> passes_left_out_;
};

}  // namespace tipls
