#include "analysis/language/syntax/while_survey.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>
#include <vector>

namespace tipls {
namespace {

bool wants_an_operand(const Token& token) {
    using enum TokenKind;
    return token.kind >= equals || token.kind == if_word || token.kind == while_word ||
           token.kind == left_parenthesis || token.kind == left_bracket;
}

/// Such a word may also be a variable, as in `x := or end`.
bool may_be_connective(const Token& token) {
    return token.is_name("not") || token.is_name("and") || token.is_name("or");
}

/// Calls `visit(before, keyword, after)` for each keyword.
void for_each_while_keyword(std::string_view source, auto&& visit) {
    Lexer lexer(source, 0, Language::while_language);
    Token before;
    Token token;
    do {
        const Token after = lexer.next_code();
        if (token.kind >= TokenKind::if_word && token.kind <= TokenKind::closing_word) {
            visit(before, token, after);
        }
        before = token;
        token = after;
    } while (token.kind != TokenKind::end);
}

/// The keywords that stand where only a variable can, as in `end := 5` or `i < end`, in source
/// order. No valid program has any.
std::vector<Token> keywords_used_as_names(std::string_view source) {
    std::set<std::string_view> assigned;
    std::vector<Token> found;
    for_each_while_keyword(source, [&](const Token& before, const Token& word, const Token& after) {
        const bool is_assigned = after.kind == TokenKind::colon_equals;
        if (is_assigned) assigned.insert(word.text);
        // A group or a labelled block may start with a keyword.
        const bool may_start_statement = (before.kind == TokenKind::left_parenthesis ||
                                          before.kind == TokenKind::left_bracket) &&
                                         word.kind != TokenKind::closing_word;
        const bool is_variable = assigned.contains(word.text);
        const bool follows_operator =
            wants_an_operand(before) || (is_variable && may_be_connective(before));
        const bool is_operand = follows_operator && !word.starts_line && !may_start_statement;
        // `end` is so natural a name that it counts as one even if nothing assigns to it.
        if (is_assigned || (is_operand && (is_variable || word.text == "end")))
            found.push_back(word);
    });
    return found;
}

constexpr auto added_words = std::to_array<Spelling>({
    {"begin", TokenKind::begin_word},
    {"program", TokenKind::program_word},
    {"done", TokenKind::closing_word},
    {"endif", TokenKind::closing_word},
    {"endwhile", TokenKind::closing_word},
    {"print", TokenKind::output_word},
    {"write", TokenKind::output_word},
    {"read", TokenKind::read_word},
    {"int", TokenKind::var_word},
    {"var", TokenKind::var_word},
    {"goto", TokenKind::goto_word},
    {"halt", TokenKind::halt_word},
});

bool is_added_word(const Token& token) {
    return look_up_word(token.text, added_words) != TokenKind::name;
}

/// Walks the tokens, and keeps track of whether an operand or a statement may come next.
class Surveyor {
public:
    explicit Surveyor(std::string_view source) : lexer_(source, 0, Language::while_language) {
        for (const Token& word : keywords_used_as_names(source)) {
            survey_.readings[word.range.begin] = TokenKind::name;
            survey_.misused_keywords.try_emplace(word.text, word.range);
        }
    }

    WhileSurvey run() {
        for (next_ = lexer_.next_code(); next_.kind != TokenKind::end; previous_ = token_) {
            token_ = std::exchange(next_, lexer_.next_code());
            if (survey_.readings.contains(token_.range.begin)) token_.kind = TokenKind::name;
            if (token_.kind == TokenKind::name) classify_word();
            note_structure();
            note_style();
            wants_operand_ = operand_follows();
        }
        conclude();
        return std::move(survey_);
    }

private:
    void read_as(const Token& token, TokenKind kind) {
        survey_.readings[token.range.begin] = kind;
        survey_.style.is_extended = true;
    }

    void classify_word() {
        if (wants_operand_ && !interrupts_expression()) return note_operand();
        const TokenKind kind = look_up_word(token_.text, added_words);
        if (next_.kind == TokenKind::colon_equals) {
            variables_.insert(token_.text);
        } else if (kind != TokenKind::name && can_be_keyword(kind)) {
            token_.kind = kind;
            read_as(token_, kind);
        }
    }

    /// The `print` of `print x` starts a statement, even if the line above it is half typed.
    bool interrupts_expression() const {
        const bool has_argument =
            next_.kind == TokenKind::integer || next_.kind == TokenKind::string ||
            (next_.kind == TokenKind::name && !may_be_connective(next_) && !is_added_word(next_));
        return token_.starts_line && !next_.starts_line && has_argument && is_added_word(token_);
    }

    bool can_be_keyword(TokenKind kind) const {
        if (next_.kind == TokenKind::equals || is_array_that_is_assigned()) return false;
        if (kind == TokenKind::program_word) return previous_.kind == TokenKind::end;
        return kind != TokenKind::var_word || next_.kind != TokenKind::left_bracket;
    }

    /// Tells `begin[i] := 1` from `begin [i := 1]`.
    bool is_array_that_is_assigned() const {
        if (next_.kind != TokenKind::left_bracket) return false;
        Lexer ahead = lexer_;
        for (int open = 1; open > 0;) {
            const TokenKind kind = ahead.next_code().kind;
            if (kind == TokenKind::left_bracket) ++open;
            if (kind == TokenKind::right_bracket) --open;
            const bool is_over = kind == TokenKind::end || kind == TokenKind::colon_equals ||
                                 kind == TokenKind::semicolon || open > nesting_limit;
            if (is_over) return false;
        }
        return ahead.next_code().kind == TokenKind::colon_equals;
    }

    void note_operand() {
        if (is_naming_) {
            variables_.insert(token_.text);
        } else if (is_input_word(token_.text) && next_.kind == TokenKind::left_parenthesis) {
            read_as(token_, TokenKind::input_word);
        } else if (is_input_word(token_.text) && next_.kind != TokenKind::left_bracket) {
            bare_input_words_.push_back(token_);
            const bool is_whole_value = previous_.kind == TokenKind::colon_equals &&
                                        next_.kind < TokenKind::equals && !may_be_connective(next_);
            if (!is_whole_value) operands_.insert(token_.text);
        }
    }

    void note_structure() {
        using enum TokenKind;
        const TokenKind kind = token_.kind;
        const bool continues_names = kind == name || kind == comma || kind == left_parenthesis;
        if (kind == then_word || kind == do_word) ++bodies_;
        is_naming_ = kind == var_word || kind == read_word || (is_naming_ && continues_names);
        switch (kind) {
        case program_word:
            open_ends_ = 1;
            may_meet_main_block_ = true;
            return;
        case begin_word:
            ++open_ends_;
            has_main_block_ |= std::exchange(may_meet_main_block_, false);
            return;
        case closing_word:
            survey_.style.closes_bodies |= token_.text != "end";
            if (token_.text == "end") --open_ends_;
            has_main_block_ &= bodies_ > 0 || open_ends_ > 1;
            return;
        case goto_word:
            if (next_.kind == integer) survey_.jump_targets.insert(label_value(next_.text));
            if (unfinished_if_) read_as(*unfinished_if_, jump_if_word);
            [[fallthrough]];
        case then_word:
        case line_number:
        case colon_equals:
        case while_word:
        case skip_word:
        case output_word:
        case read_word:
        case halt_word: may_meet_main_block_ = false; [[fallthrough]];
        case semicolon: unfinished_if_.reset(); return;
        case if_word: unfinished_if_ = token_; return;
        default: return;
        }
    }

    void note_style() {
        using enum TokenKind;
        WhileStyle& style = survey_.style;
        const bool has_new_label = token_.kind == line_number || token_.kind == superscript ||
                                   (token_.kind == right_bracket && next_.kind == integer) ||
                                   (token_.kind == caret && next_.kind == left_brace);
        const bool has_index = token_.kind == name && next_.kind == left_bracket;
        style.angles_not_equal |= token_.text == "<>";
        style.doubles_equals |= token_.kind == equal_equal;
        style.is_extended |= has_new_label || has_index || style.angles_not_equal;
        has_semicolon_before_else_ |= token_.kind == semicolon && next_.kind == else_word;
    }

    bool operand_follows() const {
        using enum TokenKind;
        switch (token_.kind) {
        case name:
            if (next_.kind == colon_equals) return false;
            return wants_operand_ ? token_.text == "not" : may_be_connective(token_);
        case left_parenthesis: return wants_operand_;
        case left_bracket: return wants_operand_ || previous_.kind == name;
        case output_word:
        case read_word:
        case var_word:
        case comma: return true;
        default: return wants_an_operand(token_);
        }
    }

    void conclude() {
        WhileStyle& style = survey_.style;
        // In `program begin … end`, one `end` closes both.
        const bool closes_its_one_body = has_main_block_ && bodies_ == 1 && open_ends_ == 0;
        style.closes_bodies |= open_ends_ < 0 || closes_its_one_body;
        style.is_extended |= has_semicolon_before_else_ && !style.closes_bodies;
        style.doubles_equals &= style.is_extended;
        style.has_bare_input_word = !bare_input_words_.empty();
        // In the book's notation, the `input` of `y := input + 1` is a variable like any other.
        if (!style.is_extended) variables_.merge(operands_);
        for (const Token& word : bare_input_words_) {
            if (!variables_.contains(word.text))
                survey_.readings[word.range.begin] = TokenKind::input_word;
        }
    }

    Lexer lexer_;
    Token previous_, token_, next_;
    WhileSurvey survey_;
    bool wants_operand_ = false;
    bool is_naming_ = false;  ///< The names here are declared, or are the target of `read`.
    bool may_meet_main_block_ = false;
    bool has_main_block_ = false;  ///< A `begin` follows `program`, and holds the first body.
    int bodies_ = 0;               ///< How many branches and loops there are.
    bool has_semicolon_before_else_ = false;
    int open_ends_ = 0;  ///< How many more `end`s the groups and the frame need.
    std::optional<Token> unfinished_if_;
    std::set<std::string_view> variables_;  ///< The names that are assigned or declared.
    std::vector<Token> bare_input_words_;
    /// The input words that occur other than as the whole value of an assignment.
    std::set<std::string_view> operands_;
};

}  // namespace

WhileSurvey survey_while(std::string_view source) {
    return Surveyor(source).run();
}

}  // namespace tipls
