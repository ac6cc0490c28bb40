#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/language/cfg/program.hpp"
#include "analysis/language/syntax/lexer.hpp"

/// What an editor asks about the text at its cursor. All of it works in a half-typed file, and
/// walks down the tree by position rather than through it wherever the question allows.
namespace tipls::ide {

/// The comment in which text typed at `offset` would land.
std::optional<Range> comment_at(const SyntaxTree& tree, Offset offset);

/// Visits the statements that touch `range`, the outer before the inner.
template <class Visit>
void for_each_statement_touching(const Statement& statement, Range range, Visit&& visit) {
    visit(statement);
    for (const StatementPtr& child : children_touching(statement, range)) {
        for_each_statement_touching(*child, range, visit);
    }
}

/// What leads up to a cursor. A statement that is being typed has no tree yet, but it has tokens.
class LeadUp {
public:
    LeadUp(const Program& program, Offset cursor);
    LeadUp(const LeadUp&) = delete;
    LeadUp& operator=(const LeadUp&) = delete;

    /// The last to begin before the cursor, which it need not reach; or else the file.
    const Statement& statement() const { return statement_; }
    /// From that statement's start to the cursor, without comments.
    const std::vector<Token>& tokens() const { return tokens_; }
    /// The function in which text typed at the cursor would land.
    const Function& function() const { return function_; }

    struct Bracket {
        std::size_t index = 0;  ///< In tokens().
        std::size_t commas = 0;
    };
    /// The brackets among the tokens that are still open at the cursor, the outermost first.
    std::vector<Bracket> open_brackets() const;

private:
    const Statement& statement_;
    const Function& function_;
    std::string source_;
    std::vector<Token> tokens_;
};

}  // namespace tipls::ide
