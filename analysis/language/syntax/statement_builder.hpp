#pragma once

#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "analysis/language/syntax/expression_parser.hpp"

namespace tipls {

/// All that the parsing of a list's items depends on, besides their own text.
struct ListContext {
    enum class Kind : std::uint8_t {
        file,
        block,
        then_part,  ///< In WHILE, the statements between `then` and `else` or `fi`.
        program,    ///< In WHILE, the statements between `program` and `end`.
    };

    Kind kind = Kind::file;
    int depth = 0;  ///< How many statements are around the list.
    /// If the list has no closing bracket: the indentation of the line that opens it. The list ends
    /// before the first line that is indented no further.
    std::optional<int> open_at;
};

inline std::optional<int> open_at(const Token& opening) {
    return opening.is_unmatched() ? std::optional<int>(opening.indentation) : std::nullopt;
}

/// What the TIP and WHILE parsers share: the tokens, and the making of statements from them.
class StatementBuilder {
public:
    StatementBuilder(const Text& text, const Excerpt& excerpt, const Notation& notation);

    TokenStream& tokens() { return tokens_; }
    std::size_t statements_made() const { return statements_made_; }

protected:
    /// A statement over `range`, whose expressions are those gathered in `exprs_`.
    StatementPtr make(StatementKind kind, Range range);
    StatementPtr leaf(StatementKind kind, Offset begin);
    /// A leaf for the tokens taken since `begin`, which keeps only the names among them.
    StatementPtr failed_leaf(StatementKind kind, Offset begin, ParseFailure failure);
    StatementPtr compound(StatementKind kind, Offset begin, std::vector<StatementPtr> children);
    /// Puts a better explanation in the failure, if the tokens taken since `begin` suggest one.
    void explain(ParseFailure& failure, Offset begin);
    /// Skips the rest of the file as one error, once the nesting is too deep.
    StatementPtr too_deep();
    /// Takes a token of a statement that failed.
    void skip_token();

    Offset here() const { return tokens_.here(); }
    /// Whether the current line lies outside a list that was left open.
    bool is_outdented(std::optional<int> open_at) const {
        return tokens_.current().starts_line && tokens_.current().indentation <= open_at;
    }
    /// Whether an error just before has said why a list is still open.
    bool is_cut_short() const {
        return gave_up_ || tokens_.previous().kind == TokenKind::unclosed_comment;
    }

    template <class... Children>
    static std::vector<StatementPtr> list_of(Children... children) {
        std::vector<StatementPtr> list;
        list.reserve(sizeof...(children));
        (list.push_back(std::move(children)), ...);
        return list;
    }

    TokenStream tokens_;
    ExpressionParser expressions_;
    std::vector<Expr> exprs_;
    bool gave_up_ = false;  ///< An error has taken the rest of the file.

private:
    const Text& text_;
    Language language_;
    std::size_t statements_made_ = 0;
};

/// Sets the links of `parent.children[first..last)` and of the child before them.
void link_children(Statement& parent, std::size_t first, std::size_t last);
void set_error(Statement& statement, ParseFailure failure);
/// Whether a compound statement has an error at its last token, such as a missing `}` or `;`.
bool has_error_at_end(const Statement& statement);
/// Whether no error or missing part has had a say in where the statement ends.
bool ends_cleanly(const Statement& statement);

}  // namespace tipls
