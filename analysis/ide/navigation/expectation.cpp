#include "analysis/ide/navigation/expectation.hpp"

namespace tipls::ide {
namespace {

bool ends_a_value(const Token& token) {
    using enum TokenKind;
    if (token.kind == name) {
        return token.text != "and" && token.text != "or" && token.text != "not" &&
               token.text != "of" && token.text != "by";
    }
    return token.kind == integer || token.kind == input_word || token.kind == null_word ||
           token.kind == skip_word || token.kind == right_parenthesis ||
           token.kind == right_bracket || token.kind == right_brace;
}

/// After a token that belongs to a branch, loop, block or function rather than to a leaf.
Expectation expectation_after_structure(const Statement& statement, const Token& last) {
    switch (last.kind) {
    case TokenKind::if_word:
    case TokenKind::while_word: return Expectation::value;
    case TokenKind::left_parenthesis:
        return statement.kind == StatementKind::block ? Expectation::statement : Expectation::value;
    case TokenKind::semicolon: {
        const Statement* parent = statement.parent;
        const bool in_for_head = statement.kind == StatementKind::for_loop ||
                                 (parent != nullptr && parent->kind == StatementKind::for_loop &&
                                  statement.next != nullptr);
        return in_for_head ? Expectation::value : Expectation::statement;
    }
    default: return Expectation::statement;
    }
}

Expectation expectation_within_leaf(const LeadUp& lead_up, bool on_new_line) {
    const Statement& leaf = lead_up.statement();
    const std::vector<Token>& tokens = lead_up.tokens();
    const Token& last = tokens.back();
    const std::vector<LeadUp::Bracket> open = lead_up.open_brackets();
    // The head of a `for` that does not parse yet is one broken leaf, `(` and `;` included.
    const bool is_head = leaf.error && tokens.front().kind == TokenKind::left_parenthesis &&
                         leaf.next != nullptr && !is_list(*leaf.parent);
    if (last.kind == TokenKind::semicolon) {
        return is_head ? Expectation::value : Expectation::statement;
    }
    if (last.kind == TokenKind::dot) return Expectation::field;
    if (last.is_name("goto") && tokens.size() == 1) return Expectation::label;
    if (leaf.kind == StatementKind::assertion && tokens.size() == 1) return Expectation::value;
    if (last.kind == TokenKind::then_word || last.kind == TokenKind::do_word) {
        return Expectation::statement;
    }
    if (!ends_a_value(last)) {
        if (leaf.kind == StatementKind::declaration) return Expectation::new_name;
        const bool starts_record_item =
            (last.kind == TokenKind::left_brace || last.kind == TokenKind::comma) &&
            !open.empty() && tokens[open.back().index].kind == TokenKind::left_brace;
        return starts_record_item ? Expectation::field : Expectation::value;
    }
    const bool may_be_over = on_new_line || (is_head && last.kind == TokenKind::right_parenthesis);
    const bool is_while = lead_up.function().tree().language() == Language::while_language;
    return may_be_over && open.empty() && !is_while ? Expectation::statement
                                                    : Expectation::after_value;
}

}  // namespace

Expectation expectation_after(const LeadUp& lead_up, bool on_new_line) {
    const Statement& statement = lead_up.statement();
    if (lead_up.tokens().empty()) return Expectation::statement;
    if (statement.kind == StatementKind::function) return Expectation::new_name;
    const Token& last = lead_up.tokens().back();
    if (statement.is_leaf() && last.range.begin < statement.range().end) {
        return expectation_within_leaf(lead_up, on_new_line);
    }
    return expectation_after_structure(statement, last);
}

}  // namespace tipls::ide
