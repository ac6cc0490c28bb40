// The type of the hovered variable or function.

#include "analysis/hover/section.hpp"
#include "analysis/whole_program/whole_program.hpp"

namespace tipls {

void type_section(const Hovered& at, std::vector<Prose>& paragraphs) {
    const Function* function = at.is_variable() ? &at.function : at.named_function;
    if (function == nullptr || function->is_guesswork()) return;
    if (function->tree().language() == Language::while_language) return;
    Types& types = at.document.whole_program().types();
    paragraphs.emplace_back().term("Type").words(": ").code(
        at.is_variable() ? types.type_of(*function, at.name->id) : types.type_of(*function));
}

}  // namespace tipls
