#pragma once

#include <optional>

#include "analysis/language/syntax/statement_builder.hpp"

namespace tipls {

/// Recursive descent for all three dialects of TIP. It always yields a tree: text that does not
/// parse becomes a leaf with an error, and parsing resumes at the next statement.
///
/// Reparsing relies on two things. An item parses the same wherever it stands, given its list's
/// context. And no decision looks past a `;`, `{` or `}`, except for the one on `else`.
class TipParser : public StatementBuilder {
public:
    using StatementBuilder::StatementBuilder;

    /// Whether the file, or a block, has no further item.
    bool at_end_of(const ListContext& list);
    void read_item(const ListContext& list, std::vector<StatementPtr>& items) {
        items.push_back(item_of(list));
    }
    /// Parses the `(test)` after `if` or `while`.
    StatementPtr condition();

private:
    /// Where skipping a broken piece of text may stop.
    enum class Extent : std::uint8_t { statement, condition, loop_head };

    StatementPtr item_of(const ListContext& list);
    StatementPtr function();
    StatementPtr statement(int depth);
    StatementPtr block(int depth, std::optional<int> open_at);
    StatementPtr branch(int depth);
    StatementPtr do_loop(int depth);
    StatementPtr for_loop(int depth);
    StatementPtr labelled(int depth);
    StatementPtr simple(int depth);
    StatementPtr without_semicolon(StatementKind kind, const TokenStream::Position& start,
                                   Offset end);
    StatementPtr with_else(StatementPtr item, int depth);
    StatementPtr misplaced(SyntaxError::Kind kind, std::string message);

    std::vector<StatementPtr> for_head();
    std::vector<StatementPtr> for_each_head(Offset begin);
    void simple_parts(StatementKind& kind);
    StatementKind update_after_target();
    ParseFailure lone_expression(const Expr& expr) const;
    void refuse_assignment_as_test() const;
    void expect_closing_parenthesis();

    bool at_function_head();
    bool at_next_function();
    bool at_body();
    bool at_do_loop();
    bool at_assertion();
    bool at_update();
    bool at_statement_start();
    bool at_stray_keyword();
    std::optional<Offset> start_of_next_statement(const TokenStream::Position& start);
    void skip_broken(Extent extent, const TokenStream::Position& start);
};

}  // namespace tipls
