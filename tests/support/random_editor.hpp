#pragma once

#include <deque>
#include <string>
#include <vector>

#include "analysis/language/syntax/lexer.hpp"
#include "tests/support/random.hpp"
#include "tests/support/sample.hpp"

namespace tipls::testing {

/// Edits a program as a person might: types and deletes character by character through broken
/// states, pastes and cuts lines, renames, changes declarations, and undoes. It takes back most
/// of what breaks the program, so that the analyses have something to say.
class RandomEditor {
public:
    RandomEditor(const Sample& start, std::uint64_t seed);

    /// The next edit, which text() then includes. It never splits a character.
    Edit next();
    const std::string& text() const { return text_; }

private:
    void plan();
    void type_statement();
    void backspace_over_line();
    void paste_lines();
    void cut_lines();
    void replace_word();
    void change_declaration();
    void toggle_address();
    void toggle_file_wide_line();
    void rename_everywhere();
    void break_something();
    void undo(std::size_t edits);

    /// Applies the edit to the planned text, and queues it.
    void queue(Range range, std::string replacement);
    void type(Offset at, std::string_view characters);
    bool is_broken() const;
    std::vector<Token> tokens() const;
    std::vector<Token> tokens_of_kind(TokenKind kind) const;
    Offset statement_boundary();
    Offset character_boundary();
    Range random_lines();
    std::string random_name();

    Random random_;
    Language language_;
    std::string start_;
    std::string text_;
    std::string planned_;  ///< The text once the queue is through.
    std::deque<Edit> queue_;
    std::vector<Edit> undo_stack_;
};

}  // namespace tipls::testing
