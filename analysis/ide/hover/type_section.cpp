// The type of the hovered variable or function.

#include "analysis/ide/hover/section.hpp"
#include "analysis/interprocedural/whole_program.hpp"

namespace tipls::ide {

void type_section(const Hovered& at, std::vector<Prose>& paragraphs) {
    const Function* function = at.is_variable() ? &at.function : at.named_function;
    if (function == nullptr || function->has_unreliable_cfg()) return;
    if (function->tree().language() == Language::while_language) return;
    Types& types = at.document.whole_program().types();
    paragraphs.emplace_back().strong("Type").words(": ").code(
        at.is_variable() ? types.type_of(*function, at.name->variable) : types.type_of(*function));
}

}  // namespace tipls::ide
