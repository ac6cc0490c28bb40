#include "analysis/language/cfg/program.hpp"

#include <utility>

namespace tipls {

Program::Program(std::string_view text, Language language, TargetChoice choice)
    : tree_(text, language, choice) {
    replace_functions({.parent = &tree_.root(), .added_count = tree_.root().children.size()});
    add_function(tree_.root());
    update_fragment();
}

void Program::choose_target(TargetChoice choice) {
    if (const std::optional<Splice> splice = tree_.choose_target(choice)) update_functions(*splice);
}

void Program::update_functions(const Splice& splice) {
    if (splice.parent == &tree_.root()) {
        replace_functions(splice);
    } else {
        Function& function = mark_changed(owner_of(*splice.parent));
        function.apply(splice);
        note_reliability(function);
    }
    update_fragment();
}

Program::Changed Program::take_changed() {
    Changed changed{.removed = std::exchange(removed_, {})};
    for (const auto& [id, function] : changed_) changed.functions.push_back(function);
    changed_.clear();
    return changed;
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

const Function& Program::function_at(Offset offset) const {
    const auto items = children_touching(tree_.root(), {offset, offset});
    return items.empty() ? fragment() : function_of(*items.back());
}

/// Handles a splice at the top of the file, where functions and the fragment's statements mix.
void Program::replace_functions(const Splice& splice) {
    // For each name that the splice concerns, whether a function had it before.
    std::map<std::string, bool> was_defined;
    const auto for_each_function = [&](std::span<const StatementPtr> items, auto&& visit) {
        for (const StatementPtr& item : items) {
            if (item->kind != StatementKind::function) continue;
            const std::string_view name = ast::Function(*item).name().text;
            was_defined.emplace(name, names_.contains(name));
            visit(*item);
        }
    };
    for_each_function(splice.removed, [&](const Statement& function) {
        names_.remove(function);
        const FunctionId id = functions_.extract(&function).mapped()->id();
        changed_.erase(id);
        unreliable_.erase(id);
        removed_.push_back(id);
    });
    for_each_function(splice.added(), [&](const Statement& function) { names_.add(function); });

    std::vector<std::string> toggled;
    for (const auto& [name, defined] : was_defined) {
        if (defined != names_.contains(name)) toggled.push_back(name);
    }
    if (functions_.contains(&tree_.root())) mark_changed(tree_.root()).apply(splice);
    for (const auto& [owner, function] : functions_) {
        if (function->invalidate_names(toggled)) mark_changed(*owner);
    }
    for_each_function(splice.added(), [&](const Statement& function) { add_function(function); });
    // Which of several namesakes is the duplicate may have changed.
    for (const auto& [name, defined] : was_defined) {
        for (const Statement* namesake : names_.definitions_of(name)) mark_changed(*namesake);
    }
}

void Program::add_function(const Statement& statement) {
    functions_[&statement] = std::make_unique<Function>(next_id_++, statement, tree_, names_);
    note_reliability(mark_changed(statement));
}

void Program::note_reliability(const Function& function) {
    unreliable_.erase(function.id());
    if (!function.is_fragment() && function.has_unreliable_cfg()) unreliable_.insert(function.id());
}

/// Updates what the fragment depends on outside its own statements.
void Program::update_fragment() {
    if (!has_fragment()) return;
    if (functions_.at(&tree_.root())->set_has_unreliable_neighbour(!unreliable_.empty()))
        mark_changed(tree_.root());

    LiveAtExit live = LiveAtExit::of(tree_);
    if (live != fragment().live_at_exit())
        mark_changed(tree_.root()).set_live_at_exit(std::move(live));
}

Function& Program::mark_changed(const Statement& owner) {
    Function& function = *functions_.at(&owner);
    changed_.emplace(function.id(), &function);
    return function;
}

}  // namespace tipls
