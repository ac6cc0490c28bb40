// What the hovered variable may point to, anywhere in a run.

#include "analysis/ide/hover/section.hpp"
#include "analysis/interprocedural/object_names.hpp"

namespace tipls::ide {

void points_to_section(const Hovered& at, std::vector<Prose>& paragraphs) {
    if (!at.is_variable()) return;
    WholeProgram& whole = at.document.whole_program();
    const ConstraintId constraint = whole.lowering_of(at.function).variables[at.name->variable];
    if (constraint == no_id) return;
    const PointsTo& points_to = whole.points_to();
    const PointsToSet targets =
        points_to[points_to.constraints().first_of(whole.index_of(at.function)) + constraint];

    const std::vector<std::string> names = name_objects(whole, at.function, targets.ids());
    if (names.empty()) return;
    Prose& prose = paragraphs.emplace_back();
    prose.strong("Points to").words(" (at some time): ").code_list(names).words(".");
    if (targets.ids().contains(LinkedConstraints::null))
        prose.words(" It may be ").code("null").words(".");
}

}  // namespace tipls::ide
