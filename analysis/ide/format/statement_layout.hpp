#pragma once

#include "analysis/ide/format/token_writer.hpp"
#include "analysis/language/syntax/tree.hpp"

namespace tipls::ide {

/// Puts the tokens of a tree without errors, in TIP or in WHILE.
class StatementLayout {
public:
    StatementLayout(TokenWriter& writer, const SyntaxTree& tree)
        : writer_(writer),
          is_while_(tree.language() == Language::while_language),
          closes_bodies_(tree.closes_bodies()) {}

    /// Each on a line of its own.
    void put_children(const Statement& list, int level);

private:
    /// How a body was laid out, which decides where an `else` after it goes.
    enum class Body : std::uint8_t { beside_head, below_head, between_brackets };

    void put_statement(const Statement& statement, Gap before);
    void put_function(const Statement& function, Gap before);
    Body put_block(const Statement& block, Gap before);
    void put_branch(const Statement& branch, Gap before);
    void put_loop(const Statement& loop, Gap before);
    void put_do_loop(const Statement& loop, Gap before);
    void put_head(const Statement& statement, Gap before);
    Body put_body(const Statement& body, int level);
    void put_word_after(Body body, int level);
    void put_leaf(const Statement& leaf, Gap before);
    void put_leaf_content(const Statement& leaf, Gap before, int continued_level);
    void put_separator(int level);

    TokenWriter& writer_;
    bool is_while_;
    bool closes_bodies_;
};

}  // namespace tipls::ide
