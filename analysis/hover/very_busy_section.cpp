// What is very busy before and after the hovered statement.

#include <algorithm>
#include <string>

#include "analysis/dataflow/facts.hpp"
#include "analysis/dataflow/very_busy.hpp"
#include "analysis/hover/search_ahead.hpp"
#include "analysis/hover/section.hpp"
#include "analysis/syntax/printer.hpp"

namespace tipls {
namespace {

/// Every path from `start` evaluates these terms, so the search for their text ends nearby.
std::vector<std::string> busy_terms_as_text(const Function& function, NodeId start, IdSet terms) {
    std::vector<std::string> printed;
    search_ahead(function.graph(), start, [&](const Statement& leaf) {
        for (const Expr& expr : leaf.all_exprs) {
            if (term_of(expr) == no_id || !terms.contains(term_of(expr))) continue;
            terms.erase(term_of(expr));
            printed.push_back(print(expr, function.tree().language()));
        }
        return terms.empty();
    });
    std::ranges::sort(printed);
    return printed;
}

}  // namespace

void very_busy_section(const Hovered& at, std::vector<Prose>& paragraphs) {
    if (at.leaf == nullptr) return;
    const NodeId node = at.leaf->node;
    Solution<VeryBusy>& busy = at.document.facts(at.function).of<VeryBusy>();
    if (!busy.before(node).has_path()) {
        paragraphs.emplace_back().words("No path leads from here to the end.");
        return;
    }
    paragraphs.emplace_back()
        .term("Very busy")
        .words(" (computed on every path, with the same value) before this ")
        .words(at.leaf_noun())
        .words(": ")
        .code_list(busy_terms_as_text(at.function, node, busy.before(node).ids()))
        .words(". After it: ")
        .code_list(busy_terms_as_text(at.function, node, busy.after(node).ids()))
        .words(".");
}

}  // namespace tipls
