#include "analysis/ide/navigation/cursor.hpp"

#include <algorithm>
#include <iterator>

namespace tipls::ide {
namespace {

/// A statement that is missing altogether has an empty range, and does not count.
const Statement& last_to_begin_before(const Statement& statement, Offset offset) {
    const auto begins_before = [&](const StatementPtr& child) {
        return child->span.begin() < offset;
    };
    auto child = std::ranges::partition_point(statement.children, begins_before);
    while (child != statement.children.begin()) {
        --child;
        if ((*child)->range().size() > 0) return last_to_begin_before(**child, offset);
    }
    return statement;
}

const Function& function_around(const Program& program, const Statement& last, Offset cursor) {
    const Function& function = program.function_of(last);
    const Statement& whole = function.statement();
    const bool is_over = whole.is_terminated && whole.range().end <= cursor;
    return is_over ? program.fragment() : function;
}

}  // namespace

std::optional<Range> comment_at(const SyntaxTree& tree, Offset offset) {
    const auto later = std::ranges::partition_point(
        tree.comments(), [&](const auto& comment) { return comment->begin() < offset; });
    if (later == tree.comments().begin()) return std::nullopt;
    const Range comment = (*std::prev(later))->range();
    const bool runs_to_line_end = tree.text().at(comment.begin + 1) == '/';
    const bool is_inside = offset < comment.end || (offset == comment.end && runs_to_line_end);
    return is_inside ? std::optional(comment) : std::nullopt;
}

LeadUp::LeadUp(const Program& program, Offset cursor)
    : statement_(last_to_begin_before(program.tree().root(), cursor)),
      function_(function_around(program, statement_, cursor)) {
    const Offset begin = statement_.parent == nullptr ? 0 : statement_.span.begin();
    source_ = program.text().slice({begin, cursor});
    Lexer lexer(source_, begin, program.tree().language());
    for (Token token = lexer.next(); token.kind != TokenKind::end; token = lexer.next()) {
        if (token.kind != TokenKind::comment) tokens_.push_back(token);
    }
}

std::vector<LeadUp::Bracket> LeadUp::open_brackets() const {
    std::vector<Bracket> open;
    for (std::size_t index = 0; index < tokens_.size(); ++index) {
        switch (tokens_[index].kind) {
        case TokenKind::left_parenthesis:
        case TokenKind::left_bracket:
        case TokenKind::left_brace: open.push_back({index}); break;
        case TokenKind::right_parenthesis:
        case TokenKind::right_bracket:
        case TokenKind::right_brace:
            if (!open.empty()) open.pop_back();
            break;
        case TokenKind::comma:
            if (!open.empty()) ++open.back().commas;
            break;
        case TokenKind::semicolon: open.clear(); break;
        default: break;
        }
    }
    return open;
}

}  // namespace tipls::ide
