// The value or the range of the hovered variable.

#include <string>

#include "analysis/dataflow/facts.hpp"
#include "analysis/dataflow/intervals.hpp"
#include "analysis/hover/section.hpp"

namespace tipls {

void value_section(const Hovered& at, std::vector<Prose>& paragraphs) {
    if (at.leaf == nullptr || !at.is_variable() || !at.function.outline().flawed().empty()) return;
    Facts& facts = at.document.facts(at.function);
    Solution<Intervals>& intervals = facts.of<Intervals>();
    const Node node = facts.flow().node(at.leaf->node);
    const Interval range = at.use == Use::target
                               ? intervals.after(node.id())[at.name->id]
                               : Intervals::value_of(*at.name, node, intervals.before(node.id()));
    if (range.empty() || (!range.has_telling_low() && !range.has_telling_high())) return;

    Prose& prose = paragraphs.emplace_back().term(range.known() ? "Value" : "Range").words(": ");
    const std::string low = std::to_string(range.low());
    const std::string high = std::to_string(range.high());
    prose.words(at.use == Use::target ? "the new " : "").code(at.name->text).words(" is ");
    if (range.known()) {
        prose.code(low);
    } else if (range.has_telling_low() && range.has_telling_high()) {
        prose.words("between ").code(low).words(" and ").code(high);
    } else {
        prose.words(range.has_telling_low() ? "at least " : "at most ");
        prose.code(range.has_telling_low() ? low : high);
    }
    prose.words(" here.");
}

}  // namespace tipls
