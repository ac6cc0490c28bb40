#include "analysis/checks/driver/leaf_findings.hpp"

#include <utility>

namespace tipls {

void LeafFindings::run(std::span<CheckOfLeaf::Signature* const> checks, Facts& facts,
                       FindingBoard& board, CheckWork& work) {
    if (!dependencies_) dependencies_ = std::make_unique<Dependencies>();
    const Function& function = facts.function();
    const std::size_t earlier_evaluations = facts.evaluations();
    dependencies_->refresh(facts, [&](NodeId node) {
        Reporter reporter(function.tree().text());
        if (const Statement* leaf = function.graph().leaf(node)) {
            for (const auto check : checks) check(facts, *leaf, reporter);
            work.checks_run += checks.size();
        }
        reporters_.erase(node);
        if (reporter.findings().empty()) return;
        board.post(reporter, visibility_);
        reporters_.emplace(node, std::move(reporter));
    });
    work.evaluations += facts.evaluations() - earlier_evaluations;
}

}  // namespace tipls
