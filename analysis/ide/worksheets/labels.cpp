#include "analysis/ide/worksheets/labels.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <unordered_set>

#include "analysis/language/syntax/printer.hpp"
#include "analysis/language/syntax/views.hpp"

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
    const auto printed = [&](const Expr& expr) { return print(expr, language); };
    switch (leaf->kind) {
        using enum StatementKind;
    case declaration: {
        std::vector<std::string> names;
        for (const Expr& name : leaf->exprs) names.push_back(printed(name));
        return fmt::format("var {}", fmt::join(names, ", "));
    }
    case assignment:
        return printed(ast::Assignment(*leaf).target()) +
               (language == Language::while_language ? " := " : " = ") +
               printed(ast::Assignment(*leaf).value());
    case increment: return printed(ast::Update(*leaf).target()) + "++";
    case decrement: return printed(ast::Update(*leaf).target()) + "--";
    case output: return "output " + printed(ast::Result(*leaf).value());
    case error: return "error " + printed(ast::Result(*leaf).value());
    case return_value: return "return " + printed(ast::Result(*leaf).value());
    case assertion: return "assert " + printed(ast::Test(*leaf).condition());
    case jump: return "goto " + printed(ast::Goto(*leaf).label());
    case test:
        return ast::Test(*leaf).has_condition() ? printed(ast::Test(*leaf).condition()) : "true";
    case loop_bind: return printed(ast::Update(*leaf).target()) + " = next value";
    case loop_next: return "values left";
    case loop_source: {
        const ast::ForEach loop(*leaf->parent);
        if (!loop.is_over_range()) return "over " + printed(loop.array());
        return "over " + printed(loop.from()) + " .. " + printed(loop.to()) +
               (loop.step() != nullptr ? " by " + printed(*loop.step()) : "");
    }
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
