#include "analysis/checks/driver/quick_checks.hpp"

#include <utility>

namespace tipls {

void QuickChecks::Checked::free_facts() {
    of_leaves.forget_reads();
    of_flow.forget_reads();
    facts.reset();
}

void QuickChecks::update(const Program::Changed& changed) {
    for (const FunctionId id : changed.removed) functions_.erase(id);
    for (const Function* function : changed.functions) {
        Checked& checked = functions_[function->id()];
        check(*function, checked);
        if (function->is_small() && !changed.looks_like_typing()) checked.free_facts();
    }
}

void QuickChecks::check(const Function& function, Checked& checked) {
    if (!checked.facts) checked.facts = std::make_unique<Facts>(function.flow());
    const auto visibility = function.has_unreliable_cfg() ? Visibility::errors : Visibility::all;
    checked.of_leaves.refresh<LeafCheck>(*checked.facts, board_, work_, visibility);
    checked.of_flow.refresh<FlowCheck>(*checked.facts, board_, work_);

    Reporter reporter(program_.text());
    for (const auto run : checks_of_kind<FunctionCheck>()) run(function, reporter);
    work_.checks_run += checks_of_kind<FunctionCheck>().size();
    checked.of_function = board_.post(std::move(reporter));
    checked.of_function.set_visibility(visibility);
}

FindingList QuickChecks::findings() {
    FindingList findings = board_.in_order();
    Reporter reporter(program_.text());
    for (const auto run : checks_of_kind<FileCheck>()) run(program_, findings, reporter);
    of_file_ = file_board_.post(std::move(reporter));
    return merged(std::move(findings), file_board_.in_order());
}

}  // namespace tipls
