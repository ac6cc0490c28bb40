#include "analysis/ide/references.hpp"

#include <algorithm>
#include <string>

#include "analysis/language/syntax/directives.hpp"

namespace tipls::ide {
namespace {

std::vector<Mention> only_with(Access access, std::vector<Mention> mentions) {
    std::erase_if(mentions, [&](const Mention& mention) { return mention.access != access; });
    return mentions;
}

bool is_file_wide(Role role) {
    return role == Role::function || role == Role::field || role == Role::memory;
}

}  // namespace

bool mean_the_same(const Program& program, const Mention& a, const Mention& b) {
    return a.role == b.role && a.text() == b.text() &&
           (is_file_wide(a.role) || a.function == b.function) &&
           function_meant_by(program, a) == function_meant_by(program, b);
}

std::vector<Mention> references_to(const Program& program, const Mention& mention) {
    std::vector<Mention> found = is_file_wide(mention.role)
                                     ? mentions_named(program, mention.text())
                                     : mentions_named(*mention.function, mention.text());
    std::erase_if(found,
                  [&](const Mention& other) { return !mean_the_same(program, mention, other); });
    return found;
}

std::vector<Mention> definitions_of(const Program& program, const Mention& mention) {
    if (const Function* function = function_meant_by(program, mention)) {
        return {mentions_in(*function, function->statement()).front()};
    }
    if (mention.role == Role::field) {
        const std::vector<Mention> all = references_to(program, mention);
        const std::vector<Mention> in_literals = only_with(Access::declaration, all);
        return in_literals.empty() ? only_with(Access::write, all) : in_literals;
    }
    std::vector<Mention> found = declarations_in(*mention.function);
    std::erase_if(found,
                  [&](const Mention& other) { return !mean_the_same(program, mention, other); });
    return found;
}

const Function* function_meant_by(const Program& program, const Mention& mention) {
    if (mention.role != Role::function) return nullptr;
    if (mention.access == Access::declaration) return mention.function;
    return program.function_named(mention.text());
}

std::vector<Range> live_at_exit_entries(const SyntaxTree& tree, std::string_view name) {
    std::vector<Range> found;
    for (const Directive& directive : directives_of(tree, "live-at-exit")) {
        if (directive.arguments.size() == 1 && (name == "all" || name == "none")) continue;
        for (std::size_t index = 0; index < directive.arguments.size(); ++index) {
            if (directive.arguments[index] == name) found.push_back(directive.places[index]);
        }
    }
    return found;
}

}  // namespace tipls::ide
