#pragma once

#include <initializer_list>
#include <memory_resource>
#include <span>
#include <vector>

#include "analysis/syntax/token_stream.hpp"

namespace tipls {

/// The words of larger dialects that a program has as names of its own, and which are then names
/// throughout its file.
struct ShadowedWords {
    bool not_word = false;
    bool truth_words = false;
    bool malloc_word = false;

    bool operator==(const ShadowedWords&) const = default;
};

/// Parses expressions by precedence climbing, in TIP and in WHILE. Throws ParseFailure.
class ExpressionParser {
public:
    ExpressionParser(TokenStream& tokens, Language language, ShadowedWords shadowed)
        : tokens_(tokens), in_while_(language == Language::while_language), shadowed_(shadowed) {}

    /// The result lives until the next call of move_into().
    Expr expression();
    /// Takes a name token as an expression of kind `name` or `word`.
    Expr identifier(ExprKind kind, std::string_view wanted);
    /// Whether the next two tokens are the `--` of a decrement.
    bool at_decrement();

    /// Makes `roots` the statement's own expressions. `source` is the text from its start.
    void move_into(Statement& statement, std::span<const Expr> roots, std::string_view source);

private:
    Expr conditional();
    Expr binary(Precedence loosest);
    Expr prefix();
    Expr postfix();
    Expr allocation();
    Expr primary();
    Expr integer(Offset begin, bool negative);
    Expr record();
    Expr array();
    void comma_separated(std::vector<Expr>& items, TokenKind closer, std::string_view wanted);

    Operator binary_operator();
    bool at_not_operator();
    Expr make(ExprKind kind, Offset begin, std::span<const Expr> operands);
    Expr make(ExprKind kind, Offset begin, std::initializer_list<Expr> operands = {},
              Operator op = Operator::none);

    class Level;

    TokenStream& tokens_;
    bool in_while_;
    ShadowedWords shadowed_;
    int depth_ = 0;
    std::vector<std::byte> first_scratch_{4096};
    std::pmr::monotonic_buffer_resource scratch_{first_scratch_.data(), first_scratch_.size()};
};

}  // namespace tipls
