#include "analysis/transform/editing/ignore_comments.hpp"

#include <algorithm>
#include <utility>

#include "analysis/language/syntax/characters.hpp"

namespace tipls {
namespace {

bool follows_code(const Layout& layout, Offset comment) {
    if (layout.starts_line(comment)) return false;
    const Offset end = layout.previous_token_end(comment);
    const bool is_start_of_file =
        end == byte_order_mark.size() && layout.text().slice({0, end}) == byte_order_mark;
    return end > layout.line_at(comment).begin && !is_start_of_file;
}

/// Whether the directive may say more than its verb and a list of codes.
bool has_reason(const Text& text, const Directive& directive) {
    Offset end = directive.mark.end;
    for (const Range place : directive.places) {
        const bool is_first = end == directive.mark.end;
        if (!is_first && text.slice({end, place.begin}).find(',') == std::string::npos) return true;
        end = place.end;
    }
    return text.slice({end, directive.range.end}).find_first_not_of(" \t*/") != std::string::npos;
}

/// Removes the directive. A reason is the user's own text, so it stays as a plain comment.
void retire(const Layout& layout, const Directive& directive, Patch& patch) {
    const bool stays = has_reason(layout.text(), directive);
    patch.erase_in_comment(stays ? Range{directive.mark.begin, directive.verb_place().begin}
                                 : directive.range);
}

}  // namespace

std::vector<CoveringDirective> covering_directives(const SyntaxTree& tree, Range range) {
    const Layout layout(tree);
    std::vector<CoveringDirective> found;
    Offset next_code = 0;  // Kept, so that a long row of comments is crossed once.
    for (Directive& directive : directives_in(tree, range)) {
        const Range comment = directive.range;
        if (next_code < comment.end) next_code = layout.next_token(comment.end);
        const Offset covered = follows_code(layout, comment.begin) ? comment.begin : next_code;
        found.push_back({std::move(directive), layout.line_at(covered)});
    }
    return found;
}

void keep_ignores_with_their_code(const SyntaxTree& tree, Range rewritten, Patch& patch) {
    if (tree.directives().empty()) return;
    const Layout layout(tree);
    const Range around{layout.previous_token_end(rewritten.begin),
                       layout.line_at(rewritten.end).end};
    const Patch::Outcome outcome = patch.outcome();
    for (const auto& [directive, line] : covering_directives(tree, around)) {
        if (directive.verb != "ignore") continue;
        const std::vector<Range> code = layout.code_in(line);
        if (code.empty()) continue;
        if (std::ranges::all_of(code, [&](Range piece) { return outcome.erases(piece); })) {
            retire(layout, directive, patch);
        } else if (directive.range.end < line.begin) {
            const std::string_view new_line = outcome.new_line_before(code.front().begin);
            if (new_line.empty()) continue;
            patch.erase_in_comment(directive.range);
            patch.insert(code.front().begin, tree.text().slice(directive.range).append(new_line));
        }
    }
}

}  // namespace tipls
