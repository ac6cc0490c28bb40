#pragma once

#include "analysis/language/syntax/expression_parser.hpp"

namespace tipls {

/// The expressions of the Aarhus tool, whose grammar recurses to the right:
///
///     expression = sum [ (">" | "==") sum ]
///     sum        = product [ ("+" | "-") expression ]
///     product    = (name | "*" atom | "(" expression ")") ("." name)+
///                | atom [ ("*" | "/") product ]
///     atom       = (name | "(" expression ")") "(" arguments ")" | "*" atom | …
///     target     = "*" expression | "(" "*" expression ")" "." name | …
class ExpressionParser::RightGrouping {
public:
    explicit RightGrouping(ExpressionParser& parser) : parser_(parser), tokens_(parser.tokens_) {}

    /// What this grammar does not cover keeps its usual grouping, so that `unsupported` can name
    /// the cause and write what was meant.
    Expr read(Expr (RightGrouping::*rule)());

    Expr expression();
    Expr target();

private:
    struct NotCovered {};

    Expr sum();
    Expr product();
    Expr atom();
    Expr record();
    Expr call_of(Offset begin, const Expr& callee);
    Expr field_of(Offset begin, const Expr& record);
    Expr binary(Offset begin, Expr left, Expr (RightGrouping::*right)());
    void expect(TokenKind kind);
    Offset here() const { return tokens_.current().range.begin; }

    ExpressionParser& parser_;
    TokenStream& tokens_;
};

}  // namespace tipls
