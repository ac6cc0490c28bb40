/// `bad-directive`: a `// tipls:` comment that does not do what it says.

#include "analysis/checks/bad_directive.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "analysis/checks/driver/all_checks.hpp"
#include "analysis/dataflow/framework/books.hpp"
#include "analysis/language/syntax/nearest_word.hpp"
#include "analysis/language/syntax/quote.hpp"
#include "analysis/transform/editing/ignore_comments.hpp"

namespace tipls {
namespace {

using Words = std::vector<std::string_view>;

struct DirectiveFault {
    Range place;
    std::string message;
    std::string correction;  ///< What to write in that place, if that is known.
};

/// The message ends in `otherwise` if no choice is close to the word.
DirectiveFault unknown_word(std::string_view word, Range place, std::string_view what,
                            const Words& choices, std::string_view otherwise) {
    const std::string claim = fmt::format("There is no {} {}", what, quote(word));
    const std::optional<std::string_view> nearest = nearest_word(word, choices);
    if (!nearest) return {place, fmt::format("{}. {}", claim, otherwise)};
    return {place, fmt::format("{}. Did you mean {}?", claim, quote(*nearest)),
            std::string(*nearest)};
}

std::string one_of(const Words& choices) {
    return fmt::format("Write one of `{}`", fmt::join(choices, "`, `"));
}

class DirectiveChecker {
public:
    explicit DirectiveChecker(const Program& program) : program_(program) {}

    /// Call it in source order, since only the first `target` or `book` counts.
    std::vector<DirectiveFault> faults_of(const Directive& directive) {
        if (directive.verb == "ignore") return faults_of_ignore(directive);
        if (directive.verb == "live-at-exit") return faults_of_live_at_exit(directive);
        if (directive.verb == "target") return faults_of_target(directive);
        if (directive.verb == "book") {
            return faults_of_choice(directive, {book_names.begin(), book_names.end()});
        }
        const Words verbs{"book", "ignore", "live-at-exit", "target"};
        if (directive.verb.empty())
            return {{directive.mark, "A directive is missing. " + one_of(verbs)}};
        return {unknown_word(directive.verb, directive.verb_place(), "directive", verbs,
                             one_of(verbs))};
    }

private:
    static DirectiveFault missing_argument(const Directive& directive, std::string_view wanted) {
        return {directive.verb_place(), fmt::format("`{}` needs {}", directive.verb, wanted)};
    }

    /// Whether the argument has a comma before it, and a comma or nothing after it.
    bool is_list_item(const Directive& directive, std::size_t index) const {
        const auto has_comma_before = [&](std::size_t at) {
            const Range gap{directive.places[at - 1].end, directive.places[at].begin};
            return program_.text().slice(gap).find(',') != std::string::npos;
        };
        return (index == 0 || has_comma_before(index)) &&
               (index + 1 == directive.places.size() || has_comma_before(index + 1));
    }

    // A reason may follow the arguments with nothing to mark it. So after the first argument, an
    // unknown word is a fault only if it looks like one more argument, and otherwise ends the list.

    std::vector<DirectiveFault> faults_of_ignore(const Directive& directive) const {
        if (directive.arguments.empty()) {
            return {missing_argument(directive, "a code, as in `ignore dead-assignment`")};
        }
        std::vector<DirectiveFault> faults;
        for (std::size_t index = 0; index < directive.arguments.size(); ++index) {
            const std::string& word = directive.arguments[index];
            if (code_named(word)) continue;
            Words codes;
            for (const CodeInfo& code : all_codes()) codes.push_back(code.name);
            DirectiveFault fault =
                unknown_word(word, directive.places[index], "diagnostic code", codes,
                             "Each diagnostic shows its code, such as `dead-assignment`");
            const bool has_hyphen = word.find('-') != std::string::npos;
            const bool is_near = !fault.correction.empty();
            const bool is_meant =
                is_list_item(directive, index) ? has_hyphen || is_near : has_hyphen && is_near;
            if (index > 0 && !is_meant) break;
            faults.push_back(std::move(fault));
        }
        return faults;
    }

    std::vector<DirectiveFault> faults_of_live_at_exit(const Directive& directive) const {
        const std::vector<std::string>& words = directive.arguments;
        if (words.empty()) return {missing_argument(directive, "variables, `all` or `none`")};
        if (words[0] == "none" || (words[0] == "all" && words.size() == 1)) return {};
        std::vector<DirectiveFault> faults;
        for (std::size_t index = 0; index < words.size(); ++index) {
            if (is_in_fragment(words[index])) continue;
            DirectiveFault fault = unknown_variable(directive, index);
            const bool is_last_and_near =
                index + 1 == words.size() && words[index].size() >= 4 && !fault.correction.empty();
            if (index > 0 && !is_list_item(directive, index) && !is_last_and_near) break;
            faults.push_back(std::move(fault));
            if (words[index] == "all") break;
        }
        return faults;
    }

    bool is_in_fragment(std::string_view name) const {
        const Scope& scope = program_.fragment().scope();
        const std::optional<VariableId> id = scope.find(name);
        return id && (scope.variables().contains(*id) ||
                      (scope.is_mentioned(*id) && !scope.functions().contains(name)));
    }

    DirectiveFault unknown_variable(const Directive& directive, std::size_t index) const {
        const std::string& word = directive.arguments[index];
        const Range place = directive.places[index];
        if (word == "all") return {place, "`all` must stand alone. Put a reason after `--`"};
        const Scope& scope = program_.fragment().scope();
        Words choices;
        scope.variables().for_each([&](VariableId id) { choices.push_back(scope.name_of(id)); });
        if (directive.arguments.size() == 1) choices.insert(choices.end(), {"all", "none"});
        return unknown_word(word, place, "variable", choices,
                            "`live-at-exit` lists variables of the statements outside functions");
    }

    std::vector<DirectiveFault> faults_of_target(const Directive& directive) {
        if (program_.tree().language() == Language::while_language) {
            return {{directive.verb_place(),
                     "No course tool reads WHILE, so `target` has no effect here"}};
        }
        Words targets;
        for (const Tool& tool : all_tools()) targets.push_back(tool.name);
        return faults_of_choice(directive, targets);
    }

    std::vector<DirectiveFault> faults_of_choice(const Directive& directive, const Words& names) {
        if (directive.arguments.empty()) {
            return {missing_argument(directive, "a name. " + one_of(names))};
        }
        const std::string& name = directive.arguments[0];
        if (std::ranges::count(names, name) == 0) {
            return {unknown_word(name, directive.places[0], directive.verb, names, one_of(names))};
        }
        const auto [first, is_first] = first_choices_.try_emplace(directive.verb, name);
        if (is_first) return {};
        return {{directive.places[0],
                 fmt::format("An earlier comment sets the {} to `{}`, and only the first counts. "
                             "Remove one of them",
                             directive.verb, first->second)}};
    }

    const Program& program_;
    std::map<std::string, std::string> first_choices_;  ///< By verb.
};

}  // namespace

void check_directives(const Program& program, FindingList& /*findings*/, Reporter& reporter) {
    DirectiveChecker checker(program);
    for (const Directive& directive : directives_in(program.tree(), {0, program.text().size()})) {
        for (const DirectiveFault& fault : checker.faults_of(directive)) {
            reporter.report({Code::bad_directive, fault.place, fault.message});
            if (fault.correction.empty()) continue;
            const Edit edit{fault.place, fault.correction};
            reporter.add_fix(
                {"Change to " + quote(fault.correction), [edit] { return Edits{edit}; }});
        }
    }
}

std::set<const Function*> functions_with_bad_directives(const Program& program) {
    DirectiveChecker checker(program);
    std::set<const Function*> functions;
    for (const auto& [directive, code] :
         covering_directives(program.tree(), {0, program.text().size()})) {
        if (directive.verb == "target" || directive.verb == "book") continue;
        if (checker.faults_of(directive).empty()) continue;
        // An unknown verb may have been meant as either of the other two.
        if (directive.verb != "ignore") functions.insert(&program.fragment());
        if (directive.verb == "live-at-exit") continue;
        for (const StatementPtr& item : children_touching(program.tree().root(), code)) {
            functions.insert(&program.function_of(*item));
        }
    }
    return functions;
}

}  // namespace tipls
