#pragma once

#include <list>
#include <memory>
#include <string>
#include <vector>

#include "analysis/checks/finding.hpp"
#include "analysis/language/syntax/tree.hpp"
#include "analysis/transform/editing/action.hpp"

namespace tipls {

/// A Finding whose ranges move with the text, and the actions that would resolve it.
struct TrackedFinding {
    struct MovingLink {
        MovingLink(const Text& text, Link link)
            : place(text, link.range), message(std::move(link.message)) {}

        MovingRange place;
        std::string message;
    };

    TrackedFinding(const Text& text, Finding finding, std::vector<Action> fixes)
        : code(finding.code),
          place(text, finding.range),
          message(std::move(finding.message)),
          actions(std::move(fixes)) {
        for (Link& link : finding.links) links.emplace_back(text, std::move(link));
    }

    /// The finding with its current ranges.
    Finding snapshot() const {
        Finding result{code, place.range(), message};
        for (const auto& link : links) result.links.push_back({link.place.range(), link.message});
        return result;
    }

    Code code;
    int depth_of_loop = 0;  ///< Where the hints of two loops overlap, the outer loop's is shown.
    MovingRange place;
    std::string message;
    std::list<MovingLink> links;
    std::vector<Action> actions;
};

/// A finding in a list, valid until the next edit. A keystroke goes over all findings, and to
/// follow a pointer for each would take longer than the rest of its work.
struct ListedFinding {
    Code code;
    Range range;
    const TrackedFinding* details;

    bool is_error() const { return info(code).severity == Severity::error; }
};
using FindingList = std::vector<ListedFinding>;

/// Takes what a check has found.
class Reporter {
public:
    explicit Reporter(const Text& text) : text_(&text) {}

    void report(Finding finding, std::vector<Action> actions = {}) {
        findings_.push_back(
            std::make_unique<TrackedFinding>(*text_, std::move(finding), std::move(actions)));
    }
    /// Adds an action to the finding that was reported last.
    void add_fix(Action action) { findings_.back()->actions.push_back(std::move(action)); }
    /// Says which loop the finding that was reported last is about.
    void set_loop(const Statement& loop) {
        for (const Statement* outer = &loop; outer != nullptr; outer = outer->parent) {
            ++findings_.back()->depth_of_loop;
        }
    }

    std::vector<std::unique_ptr<TrackedFinding>> take_findings() { return std::move(findings_); }

private:
    const Text* text_;
    std::vector<std::unique_ptr<TrackedFinding>> findings_;
};

}  // namespace tipls
