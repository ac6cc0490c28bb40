// What the hovered name is: "Parameter `n` of `fib`".

#include "analysis/ide/hover/section.hpp"
#include "analysis/ide/navigation/mentions.hpp"

namespace tipls::ide {

void name_section(const Hovered& at, std::vector<Prose>& paragraphs) {
    Prose prose;
    switch (at.role) {
    case Role::undeclared: return;
    case Role::variable: prose.words("Variable "); break;
    case Role::parameter: prose.words("Parameter "); break;
    case Role::function: prose.words("Function "); break;
    case Role::field: prose.words("Field "); break;
    case Role::label: prose.words("Label "); break;
    case Role::memory: prose.words("The built-in memory of integers, "); break;
    }
    const Function* function = at.named_function;
    prose.code(function != nullptr ? signature_of(*function) : std::string(at.name->text));
    const bool is_local = at.role == Role::variable || at.role == Role::parameter;
    if (is_local && !at.function.is_fragment()) prose.words(" of ").code(at.function.name());
    paragraphs.push_back(prose);
}

}  // namespace tipls::ide
