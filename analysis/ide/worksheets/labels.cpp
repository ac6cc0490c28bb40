#include "analysis/ide/worksheets/labels.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <unordered_set>

#include "analysis/language/syntax/printer.hpp"

namespace tipls::ide {

Labels::Labels(const Flow& flow) : labels_(flow.graph().limit()) {
    const std::vector<const Statement*> leaves = flow.function().leaves();
    std::unordered_set<std::uint32_t> written;
    for (const Statement* leaf : leaves) written.insert(leaf->label);
    std::uint32_t next = 1;
    for (const Statement* leaf : leaves) {
        while (written.contains(next)) ++next;
        labels_[leaf->node] = leaf->label != 0 ? leaf->label : next++;
    }
}

std::string caption_of(const Function& function, NodeId node) {
    const Statement* leaf = function.graph().leaf(node);
    if (leaf == nullptr) return node == entry_node ? "entry" : "exit";
    if (leaf->error) return "(syntax error)";

    const Language language = function.tree().language();
    std::vector<std::string> parts;
    for (const Expr& expr : leaf->exprs) parts.push_back(print(expr, language));
    switch (leaf->kind) {
        using enum StatementKind;
    case declaration: return fmt::format("var {}", fmt::join(parts, ", "));
    case assignment:
        return parts[0] + (language == Language::while_language ? " := " : " = ") + parts[1];
    case increment: return parts[0] + "++";
    case decrement: return parts[0] + "--";
    case output: return "output " + parts[0];
    case error: return "error " + parts[0];
    case assertion: return "assert " + parts[0];
    case return_value: return "return " + parts[0];
    case jump: return "goto " + parts[0];
    case test: return parts.empty() ? "true" : parts[0];
    case loop_bind: return parts[0] + " = next value";
    case loop_next: return "values left";
    case loop_source:
        if (parts.size() == 1) return "over " + parts[0];
        return "over " + parts[0] + " .. " + parts[1] + (parts.size() > 2 ? " by " + parts[2] : "");
    default: return "skip";
    }
}

std::string_view name_for_messages(const Function& function) {
    return function.is_fragment() ? "the program" : function.name();
}

std::uint32_t line_number_of(const Function& function, NodeId leaf) {
    return function.tree().text().line_of(function.graph().leaf(leaf)->span.begin()) + 1;
}

}  // namespace tipls::ide
