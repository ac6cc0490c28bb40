#include "analysis/transform/editing/seams.hpp"

#include <fmt/format.h>

#include <array>

#include "analysis/language/syntax/characters.hpp"
#include "analysis/language/syntax/lexer.hpp"
#include "analysis/language/syntax/quote.hpp"
#include "analysis/transform/editing/layout.hpp"

namespace tipls {
namespace {

bool is_inside_comment(const SyntaxTree& tree, Offset offset) {
    const MovingRange* comment = Layout(tree).comment_at(offset);
    return comment != nullptr && comment->begin() < offset;
}

}  // namespace

bool would_fuse(char left, char right) {
    if (is_name_character(left) && is_name_character(right)) return true;
    // The lexer leaves `--` to the parser.
    if (left == '-' && right == '-') return true;
    const std::array pair{left, right};
    const Token first = Lexer({pair.data(), pair.size()}, 0, Language::tip).next();
    return first.text.size() == pair.size() && first.kind != TokenKind::stray;
}

Seams::Seams(const SyntaxTree& before, const Edits& edits) {
    Offset growth = 0;  // A loss wraps around, harmlessly.
    for (const auto& [range, replacement] : edits) {
        if (!is_inside_comment(before, range.begin)) offsets_.push_back(range.begin + growth);
        growth += replacement.size() - range.size();
        if (!is_inside_comment(before, range.end)) offsets_.push_back(range.end + growth);
    }
}

void Seams::check(const SyntaxTree& after) const {
    const Text& text = after.text();
    for (const Offset seam : offsets_) {
        const bool joins = seam > 0 && would_fuse(text.at(seam - 1), text.at(seam));
        if (!joins && !is_inside_comment(after, seam)) continue;
        const Layout layout(after);
        const Range line = layout.line_at(seam);
        throw RejectedRewrite(
            fmt::format("would join two tokens in {}",
                        quote(text.slice({layout.skip_blanks(line.begin), line.end}))));
    }
}

}  // namespace tipls
