/// `empty-body`: the `;` of `if (x > 0); { … }`.

#include <fmt/format.h>

#include "analysis/checks/driver/all_checks.hpp"
#include "analysis/language/cfg/control_flow.hpp"
#include "analysis/language/syntax/characters.hpp"
#include "analysis/language/syntax/views.hpp"
#include "analysis/transform/editing/layout.hpp"

namespace tipls {
namespace {

/// The keyword of the branch or loop whose last body is this `;`, or "".
std::string_view keyword_ended_by(const Statement& skip) {
    if (skip.next != nullptr || skip.error) return {};
    switch (skip.parent->kind) {
    case StatementKind::branch: return &skip == ast::If(*skip.parent).else_branch() ? "else" : "if";
    case StatementKind::while_loop: return "while";
    case StatementKind::for_loop:
    case StatementKind::for_each: return "for";
    default: return {};
    }
}

/// Whether what follows is a block, shares the line of the `;`, or is indented below the head.
bool precedes_intended_body(const Statement& skip, const Layout& layout) {
    const Statement* line_head = nullptr;
    const Statement* outer = &skip;
    while (!is_list(*outer->parent)) {
        if (outer->next != nullptr) return false;
        outer = outer->parent;
        if (line_head == nullptr && layout.starts_line(outer->range().begin)) line_head = outer;
    }
    const Statement* next = outer->next;
    if (next == nullptr) return false;
    const bool could_be_a_body = next->kind != StatementKind::function &&
                                 next->kind != StatementKind::return_value &&
                                 next->kind != StatementKind::skip;
    if (!could_be_a_body) return false;

    const Offset begin = next->range().begin;
    if (next->kind == StatementKind::block || begin <= layout.line_at(skip.range().begin).end)
        return true;
    return line_head != nullptr && layout.indentation_at(begin).size() >
                                       layout.indentation_at(line_head->range().begin).size();
}

}  // namespace

void check_empty_bodies(const Function& function, Reporter& reporter) {
    if (function.tree().language() == Language::while_language) return;
    const Layout layout(function.tree());
    for (const Statement* skip : function.statement_index().skips()) {
        const std::string_view keyword = keyword_ended_by(*skip);
        if (keyword.empty() || head_of(*skip->parent)->error) continue;
        // A `;` on a line of its own is how one writes an empty body on purpose.
        if (layout.starts_line(skip->range().begin)) continue;
        if (!precedes_intended_body(*skip, layout)) continue;

        const auto remove = [skip, layout] {
            const Range range = skip->range();
            const bool would_join = is_name_character(layout.text().at(range.end));
            return Edits{
                {{layout.skip_blanks_back(range.begin), range.end}, would_join ? " " : ""}};
        };
        reporter.report(
            {Code::empty_body, skip->range(),
             fmt::format("This `;` is the whole body of the `{0}`, so the next statement "
                         "does not belong to the `{0}`. Remove the `;`",
                         keyword)},
            {{"Remove the `;`", remove}});
    }
}

}  // namespace tipls
