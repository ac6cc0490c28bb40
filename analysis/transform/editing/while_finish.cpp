#include "analysis/transform/editing/while_finish.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "analysis/language/syntax/views.hpp"
#include "analysis/language/syntax/while_survey.hpp"
#include "analysis/transform/editing/edit_history.hpp"
#include "analysis/transform/editing/layout.hpp"
#include "analysis/transform/editing/line_numbers.hpp"
#include "analysis/transform/editing/rejected_rewrite.hpp"

namespace tipls {
namespace {

bool any_statement_in(const SyntaxTree& tree, auto&& holds) {
    bool found = false;
    for_each_statement(tree.root(), [&](const Statement& statement) { found |= holds(statement); });
    return found;
}

/// Visits each bare `read` and `input`, be it a variable or not.
void for_each_input_word(const SyntaxTree& tree, auto&& visit) {
    for_each_statement(tree.root(), [&](const Statement& statement) {
        for (const Expr& expr : statement.all_exprs) {
            const bool is_keyword =
                statement.wording == Wording::read && &expr == &statement.exprs.back();
            if (!is_input_word(expr.text) || is_keyword) continue;
            // The name of an array never takes input.
            const Expr* outer = parent_of(statement, expr);
            const auto element = outer != nullptr ? ast::as<ast::Index>(*outer) : std::nullopt;
            if (!element || &element->array() != &expr) visit(statement, expr);
        }
    });
}

/// What `read` means depends on the rest of the file, part of which the rewrite may have removed.
void keep_input_words(const SyntaxTree& before, const SyntaxTree& after, Edits& edits) {
    std::set<std::string_view> inputs;
    for_each_input_word(before, [&](const Statement& /*leaf*/, const Expr& word) {
        if (word.kind == ExprKind::input) inputs.insert(word.text);
    });
    for_each_input_word(after, [&](const Statement& leaf, const Expr& word) {
        const bool took_input = inputs.contains(word.text);
        if (took_input == (word.kind == ExprKind::input)) return;
        const Range range = leaf.range_of(word);
        if (took_input) {
            edits.push_back({{range.end, range.end}, "()"});
        } else if (!after.style().is_extended) {
            edits.push_back({range, fmt::format("({})", word.text)});
        } else {
            throw RejectedRewrite::because(fmt::format(
                "nothing would assign to the variable `{0}` any more, and so `{0}` would take "
                "input. Rename the variable",
                word.text));
        }
    });
}

void keep_closers(const SyntaxTree& before, const SyntaxTree& after) {
    const auto has_body = [](const Statement& statement) {
        return is_loop(statement) || statement.kind == StatementKind::branch;
    };
    if (before.style().closes_bodies == after.style().closes_bodies) return;
    if (!any_statement_in(after, has_body)) return;
    throw RejectedRewrite::because(
        "an `end` would come to close something else. Close the bodies with `fi` and `od`");
}

/// Each new block gets a label that the file has not used, so the old labels keep their meaning.
void label_new_blocks(const SyntaxTree& before, const SyntaxTree& after, Edits& edits) {
    std::set<std::uint32_t> used;
    for_each_statement(before.root(), [&](const Statement& old) { used.insert(old.label); });
    std::uint32_t label = *used.rbegin();
    for_each_statement(after.root(), [&](const Statement& leaf) {
        if (!leaf.is_leaf() || leaf.label != 0 || is_declaration(leaf)) return;
        while (used.contains(label)) ++label;
        used.insert(label);
        const Range range = leaf.range();
        edits.push_back({{range.begin, range.begin}, "["});
        edits.push_back({{range.end, range.end}, "]" + label_suffix(label, before.style().labels)});
    });
}

}  // namespace

Edits in_style_of(const SyntaxTree& tree, Edits edits) {
    const WhileStyle& style = tree.style();
    if (!style.is_extended && !style.has_bare_input_word) return edits;
    const auto is_flawed = [](const Statement& statement) { return statement.error != nullptr; };
    if (edits.empty() || any_statement_in(tree, is_flawed)) return edits;

    EditHistory history(tree.text().str());
    history.apply(edits);
    const auto touch_up = [&](auto&& add_edits) {
        const SyntaxTree after(history.text(), Language::while_language);
        Edits more;
        add_edits(after, more);
        history.apply(combined(std::move(more)));
    };
    if (style.is_extended) {
        touch_up([&](const SyntaxTree& after, Edits& more) {
            if (style.labels == LabelStyle::none || style.labels == LabelStyle::line_number) {
                keep_line_numbers(tree, after, more);
            } else {
                label_new_blocks(tree, after, more);
            }
        });
    }
    touch_up([&](const SyntaxTree& after, Edits& more) {
        if (style.is_extended) keep_closers(tree, after);
        keep_input_words(tree, after, more);
    });
    return history.edits();
}

}  // namespace tipls
