#include "analysis/checks/driver/quick_checks.hpp"

#include <algorithm>

namespace tipls {

void QuickChecks::update(const Program::Changed& changed) {
    for (const FunctionId id : changed.removed) functions_.erase(id);
    for (const Function* function : changed.functions) {
        std::unique_ptr<Checked>& checked = functions_[function->id()];
        if (!checked) checked = std::make_unique<Checked>(*function);
        check(*function, *checked);
    }
}

void QuickChecks::check(const Function& function, Checked& checked) {
    checked.of_leaves.refresh<LeafCheck>(checked.facts, board_, work_);
    checked.of_flow.refresh<FlowCheck>(checked.facts, board_, work_);

    checked.of_function = Reporter(function.tree().text());
    for (const auto run : checks_of_kind<FunctionCheck>()) run(function, checked.of_function);
    work_.checks_run += checks_of_kind<FunctionCheck>().size();
    board_.post(checked.of_function, checked.visibility);

    checked.visibility = function.has_unreliable_cfg() ? Visibility::errors : Visibility::all;
    checked.of_leaves.set_visibility(checked.visibility);
}

TrackedFindings QuickChecks::findings(const Program& program) {
    TrackedFindings findings = board_.in_order();
    of_file_ = std::make_unique<Reporter>(program.text());
    for (const auto run : checks_of_kind<FileCheck>()) run(program, findings, *of_file_);

    TrackedFindings of_file;
    for (const auto& finding : of_file_->findings()) of_file.push_back(finding.get());
    std::ranges::sort(of_file, comes_before);
    return merged(std::move(findings), std::move(of_file));
}

}  // namespace tipls
