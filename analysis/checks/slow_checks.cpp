#include "analysis/checks/slow_checks.hpp"

#include <algorithm>

#include "analysis/checks/slow_check_table.hpp"

namespace tipls {

void SlowChecks::invalidate(const Program::Changed& changed) {
    const auto retire_facts = [&](FunctionId id) {
        if (auto entry = facts_.extract(id)) outdated_facts_.push_back(std::move(entry.mapped()));
    };
    for (const FunctionId id : changed.removed) {
        retire_facts(id);
        unchecked_.erase(id);
        if (reporters_.contains(id)) removed_.push_back(id);
    }
    for (const Function* function : changed.functions) {
        retire_facts(function->id());
        unchecked_.emplace(function->id(), function);
    }
}

void SlowChecks::update() {
    for (; !outdated_facts_.empty(); outdated_facts_.pop_back()) give_way();
    // A function whose head is edited comes back as a new one, so its notes have stayed until now.
    for (const FunctionId id : removed_) reporters_.erase(id);
    removed_.clear();
    for (; !unchecked_.empty(); unchecked_.erase(unchecked_.begin())) {
        give_way();
        check(*unchecked_.begin()->second);
    }
}

void SlowChecks::collect(std::vector<const Note*>& notes) const {
    for (const auto& [id, reporter] : reporters_) {
        for (const Note& note : reporter.notes()) {
            const bool its_text_is_deleted = note.place.range().size() == 0;
            if (!its_text_is_deleted) notes.push_back(&note);
        }
    }
}

Facts& SlowChecks::facts_of(const Function& function) {
    std::unique_ptr<Facts>& facts = facts_[function.id()];
    if (!facts) facts = std::make_unique<Facts>(function.flow());
    return *facts;
}

void SlowChecks::check(const Function& function) {
    const bool facts_were_asked_for = facts_.contains(function.id());
    Reporter reporter(program_.text());
    if (!function.is_guesswork()) {
        for (const SlowCheck check : slow_checks()) check(facts_of(function), reporter);
    }
    const bool has_actions = std::ranges::any_of(
        reporter.notes(), [](const Note& note) { return !note.actions.empty(); });
    if (!has_actions && !facts_were_asked_for) facts_.erase(function.id());

    reporters_.erase(function.id());
    if (!reporter.notes().empty()) reporters_.emplace(function.id(), std::move(reporter));
}

}  // namespace tipls
