// What the hovered variable may point to, anywhere in a run.

#include "analysis/ide/hover/section.hpp"
#include "analysis/interprocedural/object_names.hpp"

namespace tipls::ide {

void points_to_section(const Hovered& at, std::vector<Prose>& paragraphs) {
    if (!at.is_variable()) return;
    WholeProgram& whole = at.document.whole_program();
    const ConstraintId cell = whole.lowering_of(at.function).cell_of(at.name->variable);
    if (cell == no_id) return;
    const PointsToSet targets = whole.points_to()[cell];

    const std::vector<std::string> names = name_objects(whole, at.function, targets.ids());
    if (names.empty()) return;
    Prose& prose = paragraphs.emplace_back();
    prose.strong("Points to").words(" (at some time): ").code_list(names).words(".");
    if (targets.ids().contains(ConstraintTable::null))
        prose.words(" It may be ").code("null").words(".");
}

}  // namespace tipls::ide
