#include "analysis/transform/passes/driver/step_recorder.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <utility>

#include "analysis/base/cancellation.hpp"
#include "analysis/solver/strong_components.hpp"
#include "analysis/transform/editing/rejected_rewrite.hpp"
#include "analysis/transform/editing/unified_diff.hpp"

namespace tipls {
namespace {

constexpr std::size_t max_titles_in_group = 3;

/// Has an edge from each step to those that must not come after it.
Digraph prerequisite_graph(std::span<const PassStep> batch) {
    std::map<Range, std::uint32_t> by_place;
    for (std::uint32_t index = 0; index < batch.size(); ++index)
        by_place.emplace(batch[index].place, index);

    Digraph graph(batch.size());
    for (std::size_t index = 0; index < batch.size(); ++index) {
        if (!batch[index].prerequisites) continue;
        for (const Range place : batch[index].prerequisites()) {
            if (by_place.contains(place)) graph[index].push_back(by_place.at(place));
        }
    }
    return graph;
}

template <class Text>
void add_if_new(std::vector<Text>& texts, Text text) {
    if (std::ranges::find(texts, text) == texts.end()) texts.push_back(text);
}

std::string title_of_group(const std::vector<const PassStep*>& group) {
    std::vector<std::string> parts;
    for (const PassStep* step : std::span(group).first(std::min(group.size(), max_titles_in_group)))
        parts.push_back(step->title);
    if (group.size() > parts.size())
        parts.push_back(fmt::format("and {} more", group.size() - parts.size()));
    return fmt::format("{}", fmt::join(parts, "; "));
}

std::string reason_of_group(const std::vector<const PassStep*>& group) {
    if (group.size() == 1) return group.front()->reason;
    std::vector<std::string_view> reasons;
    for (const PassStep* step : group) add_if_new<std::string_view>(reasons, step->reason);
    return fmt::format("these {} steps can only be taken together, and for each {}", group.size(),
                       fmt::join(reasons, ", or "));
}

/// One edit for each run of lines that differ.
Edits edits_between(const std::string& before, const std::string& after) {
    Edits edits;
    Offset offset = 0;
    for (const auto& [mark, line] : compare_lines(before, after)) {
        if (mark != ' ' && (edits.empty() || edits.back().range.end != offset))
            edits.push_back({{offset, offset}, ""});
        if (mark != '+') offset += line.size();
        if (mark == '-') edits.back().range.end = offset;
        if (mark == '+') edits.back().replacement += line;
    }
    for (Edit& edit : edits)
        edit = narrowed(edit, before.substr(edit.range.begin, edit.range.size()));
    return edits;
}

}  // namespace

void StepRecorder::record(std::string_view pass, std::span<const PassStep> batch,
                          const Preview& preview) {
    if (steps_left_out_ > 0 || walkthrough_.steps.size() + batch.size() > max_steps_) {
        steps_left_out_ += batch.size();
        return add_if_new(passes_left_out_, pass);
    }
    std::vector<bool> is_taken(batch.size());
    std::vector<const PassStep*> group;
    for (const auto& component : strong_components(prerequisite_graph(batch))) {
        check_cancelled();
        for (const std::uint32_t index : component) {
            is_taken[index] = true;
            group.push_back(&batch[index]);
        }
        try {
            std::string text = preview(is_taken);
            if (text == text_) continue;
            show(std::move(text), std::string(pass), title_of_group(group), reason_of_group(group));
            group.clear();
        } catch (const RejectedRewrite&) {
            continue;  // The file's notation cannot express this text, so the group grows.
        }
    }
}

Walkthrough StepRecorder::finish(const std::string& last_text) {
    walkthrough_.is_truncated = steps_left_out_ > 0;
    if (walkthrough_.is_truncated) {
        show(last_text, fmt::format("{}", fmt::join(passes_left_out_, ", ")),
             steps_left_out_ == 1 ? "Take the last step"
                                  : fmt::format("Take the remaining {} steps", steps_left_out_),
             "there are too many steps to show each; `tipls optimize --explain` lists them all");
    }
    return std::move(walkthrough_);
}

void StepRecorder::show(std::string text, std::string pass, std::string title, std::string reason) {
    walkthrough_.steps.push_back(
        {std::move(pass), std::move(title), std::move(reason), edits_between(text_, text)});
    text_ = std::move(text);
}

}  // namespace tipls
