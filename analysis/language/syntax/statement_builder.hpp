#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "analysis/language/syntax/expression_parser.hpp"

namespace tipls {

/// What the TIP and WHILE parsers share: the tokens, and the making of statements from them.
class StatementBuilder {
public:
    /// `source` is the part of `text` that starts at offset `base`.
    StatementBuilder(const Text& text, std::string_view source, Offset base,
                     const Notation& notation);

    TokenStream& tokens() { return tokens_; }
    std::size_t statements_made() const { return statements_made_; }
    /// The keywords that the `var` lines and function heads so far have declared as names.
    ShadowedWords words_declared() const { return words_declared_; }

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
    /// An error has taken the rest of the file, so what is still open needs no error of its own.
    bool gave_up_ = false;

private:
    const Text& text_;
    Language language_;
    std::size_t statements_made_ = 0;
    ShadowedWords words_declared_;
};

/// Sets the links of `parent.children[first..last)` and of the child before them.
void link_children(Statement& parent, std::size_t first, std::size_t last);
void set_error(Statement& statement, ParseFailure failure);

}  // namespace tipls
