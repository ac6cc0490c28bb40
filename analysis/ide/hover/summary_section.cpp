// What a call of the hovered function may do.

#include <string>

#include "analysis/ide/hover/section.hpp"
#include "analysis/interprocedural/object_names.hpp"

namespace tipls::ide {
namespace {

void add_touched_cells(WholeProgram& whole, const Function& function, std::string_view verb,
                       const CellSet& cells, Prose& prose) {
    if (cells.empty()) return;
    prose.words(" It may ").words(verb).words(" ");
    if (cells.may_contain(ConstraintTable::outside)) {
        prose.words("whatever its arguments lead to");
        if (cells.may_contain(ConstraintTable::flat_memory)) prose.words(", and ").code("M");
    } else {
        prose.code_list(name_objects(whole, function, cells.ids()));
    }
    prose.words(".");
}

}  // namespace

void summary_section(const Hovered& at, std::vector<Prose>& paragraphs) {
    if (at.named_function == nullptr) return;
    const Function& function = *at.named_function;
    WholeProgram& whole = at.document.whole_program();
    if (whole.lowering_of(function).outline().has_error) return;
    const Summary summary = whole.summary_of(function);

    Prose& prose = paragraphs.emplace_back().strong("Effects").words(":");
    if (summary.risks == Risks{} && summary.writes.empty()) {
        prose.words(" None, so a call whose result is unused can be removed.");
    }
    add_touched_cells(whole, function, "read", summary.reads, prose);
    add_touched_cells(whole, function, "write", summary.writes, prose);
    if (summary.risks.has_io) prose.words(" It may do input or output, or stop with an error.");
    if (summary.risks.may_trap) prose.words(" It may trap.");
    if (summary.risks.may_diverge) prose.words(" It is not known to end.");
    if (const auto constant = whole.constant_result_of(function)) {
        prose.words(" Its result is always ").code(std::to_string(*constant)).words(".");
    }
}

}  // namespace tipls::ide
