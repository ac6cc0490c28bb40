#include "analysis/language/cfg/program.hpp"

#include <algorithm>
#include <utility>

namespace tipls {

Program::Program(std::string_view text, Language language, TargetChoice choice)
    : tree_(text, language, choice) {
    replace_functions({.parent = &tree_.root(), .added_count = tree_.root().children.size()});
    add_function(tree_.root());
    update_fragment();
}

void Program::apply(const Edit& edit) {
    follow(tree_.apply(edit));
}

void Program::choose_target(TargetChoice choice) {
    if (const std::optional<Splice> splice = tree_.choose_target(choice)) follow(*splice);
}

void Program::follow(const Splice& splice) {
    if (splice.parent == &tree_.root()) {
        replace_functions(splice);
    } else {
        Function& function = change(owner_of(*splice.parent));
        function.apply(splice);
        note_guesswork(function);
    }
    update_fragment();
}

Program::Changed Program::take_changed() {
    Changed changed{.removed = std::exchange(removed_, {})};
    for (const auto& [id, function] : changed_) changed.functions.push_back(function);
    changed_.clear();
    return changed;
}

bool Program::has_fragment() const {
    return tree_.root().children.size() + 1 > functions_.size();
}

std::vector<const Function*> Program::functions() const {
    std::vector<const Function*> all = functions_and_fragment();
    if (!has_fragment()) all.pop_back();
    return all;
}

std::vector<const Function*> Program::functions_and_fragment() const {
    std::vector<const Function*> all;
    for (const StatementPtr& item : tree_.root().children) {
        if (item->kind == StatementKind::function) all.push_back(&function_of(*item));
    }
    all.push_back(&fragment());
    return all;
}

const Function* Program::function_named(std::string_view name) const {
    const auto definitions = names_.definitions_of(name);
    return definitions.empty() ? nullptr : &function_of(*definitions.front());
}

const Function& Program::function_of(const Statement& statement) const {
    return *functions_.at(&owner_of(statement));
}

const Function& Program::function_at(Offset offset) const {
    const auto items = children_touching(tree_.root(), {offset, offset});
    return items.empty() ? fragment() : function_of(*items.back());
}

/// For a splice at the top of the file, where functions and the fragment's statements mix.
void Program::replace_functions(const Splice& splice) {
    // For each name that the splice concerns, whether a function had it before.
    std::map<std::string, bool> was_defined;
    const auto for_each_function = [&](std::span<const StatementPtr> items, auto&& visit) {
        for (const StatementPtr& item : items) {
            if (item->kind != StatementKind::function) continue;
            was_defined.emplace(item->exprs[0].text, names_.contains(item->exprs[0].text));
            visit(*item);
        }
    };
    for_each_function(splice.removed, [&](const Statement& function) {
        names_.remove(function);
        const FunctionId id = functions_.extract(&function).mapped()->id();
        changed_.erase(id);
        guesswork_.erase(id);
        removed_.push_back(id);
    });
    for_each_function(splice.added(), [&](const Statement& function) { names_.add(function); });

    std::vector<std::string> toggled;
    for (const auto& [name, defined] : was_defined) {
        if (defined != names_.contains(name)) toggled.push_back(name);
    }
    if (functions_.contains(&tree_.root())) change(tree_.root()).apply(splice);
    for (const auto& [owner, function] : functions_) {
        if (function->reconsider(toggled)) change(*owner);
    }
    for_each_function(splice.added(), [&](const Statement& function) { add_function(function); });
    // Which of several namesakes is the duplicate may have changed.
    for (const auto& [name, defined] : was_defined) {
        for (const Statement* namesake : names_.definitions_of(name)) change(*namesake);
    }
}

void Program::add_function(const Statement& statement) {
    functions_[&statement] = std::make_unique<Function>(next_id_++, statement, tree_, names_);
    note_guesswork(change(statement));
}

void Program::note_guesswork(const Function& function) {
    guesswork_.erase(function.id());
    if (!function.is_fragment() && function.has_unreliable_cfg()) guesswork_.insert(function.id());
}

/// For what the fragment depends on outside its own statements.
void Program::update_fragment() {
    if (!has_fragment()) return;
    // A misspelt `whle (x) { … }` reads as a function without a `return`.
    if (functions_.at(&tree_.root())->set_doubted(!guesswork_.empty())) change(tree_.root());

    LiveAtExit live = LiveAtExit::of(tree_);
    if (live != fragment().live_at_exit()) change(tree_.root()).set_live_at_exit(std::move(live));
}

Function& Program::change(const Statement& owner) {
    Function& function = *functions_.at(&owner);
    changed_.emplace(function.id(), &function);
    return function;
}

}  // namespace tipls
