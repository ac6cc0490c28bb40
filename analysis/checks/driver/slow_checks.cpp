#include "analysis/checks/driver/slow_checks.hpp"

#include <algorithm>
#include <utility>

namespace tipls {

void SlowChecks::Results::refresh(const Function& function, std::uint64_t revision, auto&& check) {
    if (revisions[function.id()] == revision) return;
    Reporter reporter(function.tree().text());
    check(reporter);
    revisions[function.id()] = revision;
    reporters.erase(function.id());
    if (!reporter.findings().empty()) reporters.emplace(function.id(), std::move(reporter));
}

void SlowChecks::invalidate(const Program::Changed& changed) {
    if (changed.functions.empty() && changed.removed.empty()) return;
    whole_.invalidate(changed);
    removed_.insert(removed_.end(), changed.removed.begin(), changed.removed.end());
    is_current_ = false;
}

void SlowChecks::update() {
    if (is_current_) return;
    whole_.update();
    // Editing a function's head gives it a new id, so the old id's findings stayed until now.
    for (const FunctionId id : std::exchange(removed_, {})) {
        for (Results* results : {&of_types_, &of_flow_}) {
            results->revisions.erase(id);
            results->reporters.erase(id);
        }
    }
    const Notation notation = program_.tree().notation();
    if (std::exchange(notation_, notation) != notation) of_flow_.revisions.clear();

    Types& types = whole_.types();
    for (const Function* function : program_.functions_and_fragment()) {
        check_cancelled();
        of_types_.refresh(*function, types.revision_of(*function), [&](Reporter& reporter) {
            for (const auto check : type_checks_) check(types, *function, reporter);
        });
        of_flow_.refresh(*function, whole_.revision_of(*function),
                         [&](Reporter& reporter) { check_flow(*function, reporter); });
    }
    is_current_ = true;
}

void SlowChecks::collect(TrackedFindings& findings) const {
    for (const Results* results : {&of_types_, &of_flow_}) {
        for (const auto& [id, reporter] : results->reporters) {
            for (const TrackedFinding& finding : reporter.findings()) {
                const bool is_deleted = finding.place.range().size() == 0;
                if (!is_deleted) findings.push_back(&finding);
            }
        }
    }
}

void SlowChecks::check_flow(const Function& function, Reporter& reporter) {
    if (function.has_unreliable_cfg() || (function.is_fragment() && !program_.has_fragment()))
        return;
    const bool facts_were_asked_for = whole_.has_facts_of(function);
    for (const auto check : slow_checks_) check(facts_of(function), reporter);
    ++functions_checked_;
    const bool has_actions =
        std::ranges::any_of(reporter.findings(),
                            [](const TrackedFinding& finding) { return !finding.actions.empty(); });
    if (!has_actions && !facts_were_asked_for) whole_.drop_facts_of(function);
}

}  // namespace tipls
