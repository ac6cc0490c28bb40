#include "analysis/language/syntax/while_parser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "analysis/language/syntax/quote.hpp"

namespace tipls {
namespace {

/// The leaf that runs first, or null in an empty group.
Statement* first_leaf_of(Statement& statement) {
    if (statement.is_leaf()) return &statement;
    return statement.children.empty() ? nullptr : first_leaf_of(*statement.children.front());
}

bool are_simple_and_ascending(std::span<const StatementPtr> items) {
    std::uint32_t last = 0;
    return std::ranges::all_of(items, [&](const StatementPtr& item) {
        const Statement& line = item->kind == StatementKind::labelled ? *item->children[0] : *item;
        if (is_declaration(line) && line.label == 0) return true;
        return line.is_leaf() && std::exchange(last, line.label) < line.label;
    });
}

}  // namespace

WhileParser::WhileParser(const Text& text, std::string_view source, WhileSurvey survey)
    : StatementBuilder(text, source, 0,
                       {.language = Language::while_language, .style = survey.style}),
      survey_(std::move(survey)) {
    tokens_.reclassify(std::move(survey_.readings));
}

std::vector<StatementPtr> WhileParser::file() {
    const bool is_program = tokens_.at(TokenKind::program_word);
    if (is_program) program_head();
    std::vector<StatementPtr> all = sequence(0);
    const auto first =
        std::ranges::find_if(all, [](const StatementPtr& item) { return !is_declaration(*item); });
    const bool has_main_block =
        first != all.end() && first->get() == last_word_group_ && *first == all.back();
    const bool needs_end = is_program && first != all.end() && !has_main_block;
    if (has_main_block && all.size() == 1 && !all[0]->error) {
        all = std::exchange(all[0]->children, {});
        survey_.style.has_frame = true;
    }
    if (is_program) program_end(needs_end, all);
    if (is_program || has_main_block) tokens_.accept(TokenKind::dot);

    while (!tokens_.at(TokenKind::end)) {
        if (at_sequence_end()) {
            all.push_back(stray_closer());
            tokens_.accept(TokenKind::semicolon);
        } else {  // Only the `end` of a frame can have stopped the sequence here.
            all.push_back(failed_leaf(StatementKind::broken, here(),
                                      {SyntaxError::Kind::structure, tokens_.current().range,
                                       "This comes after the `end` of the program"}));
        }
        for (StatementPtr& item : sequence(0)) all.push_back(std::move(item));
    }
    conclude_style(all);
    return all;
}

/// Parses `program` or `program name`.
void WhileParser::program_head() {
    tokens_.advance();
    const Token second = tokens_.peek();
    const bool is_target = second.kind == TokenKind::colon_equals ||
                           (second.kind == TokenKind::left_bracket && !second.starts_line);
    if (!is_target && tokens_.accept(TokenKind::name)) tokens_.accept(TokenKind::semicolon);
}

/// A program whose statements are all in one `begin … end` needs no `end` of its own.
void WhileParser::program_end(bool is_needed, std::vector<StatementPtr>& items) {
    if (tokens_.current().text == "end") {
        tokens_.advance();
        tokens_.accept(TokenKind::semicolon);
        survey_.style.has_frame = true;
    } else if (is_needed && tokens_.at(TokenKind::end)) {
        ParseFailure failure = tokens_.expected("the `end` of `program`");
        failure.kind = SyntaxError::Kind::structure;
        items.push_back(failed_leaf(StatementKind::broken, here(), std::move(failure)));
    }
}

StatementPtr WhileParser::stray_closer() {
    const Token stray = tokens_.current();
    tokens_.advance();
    const std::string message =
        stray.kind == TokenKind::else_word
            ? "This `else` has no `if`. Look for several statements before it that need `(` and `)`"
            : fmt::format("This {} belongs to nothing before it", quote(stray.text));
    return failed_leaf(StatementKind::broken, stray.range.begin,
                       {SyntaxError::Kind::structure, stray.range, message});
}

std::vector<StatementPtr> WhileParser::sequence(int depth) {
    std::vector<StatementPtr> items;
    for (bool separated = true; !at_sequence_end();
         separated = tokens_.accept(TokenKind::semicolon) || tokens_.at(TokenKind::line_number)) {
        const Range before = tokens_.previous().range;
        StatementPtr item = statement(depth + 1, here());
        if (!separated && !item->error) {
            blame(*items.back(), {SyntaxError::Kind::missing_semicolon, before,
                                  "A `;` is missing between this statement and the next"});
        }
        items.push_back(std::move(item));
    }
    return items;
}

StatementPtr WhileParser::statement(int depth, Offset begin) {
    if (at_sequence_end()) {
        return failed_leaf(StatementKind::broken, begin, tokens_.expected("a statement"));
    }
    if (depth > nesting_limit) return too_deep();
    switch (tokens_.current().kind) {
    case TokenKind::line_number: return numbered(depth);
    case TokenKind::if_word:
    case TokenKind::while_word: return branch_or_loop(depth, begin);
    case TokenKind::begin_word:
    case TokenKind::left_parenthesis:
    case TokenKind::left_brace: return group(depth, begin);
    default: return simple(begin);
    }
}

/// The number becomes the label of the statement's first leaf, unless that has its own.
StatementPtr WhileParser::numbered(int depth) {
    const Token number = tokens_.current();
    std::uint32_t label = 0;
    std::optional<ParseFailure> failure;
    try {
        label = new_label(LabelStyle::line_number);
    } catch (ParseFailure& thrown) {
        failure = std::move(thrown);
        tokens_.advance();
    }
    tokens_.advance();

    if (at_sequence_end() && !failure) {
        StatementPtr missing = failed_leaf(
            StatementKind::broken, number.range.begin,
            {SyntaxError::Kind::local, number.range,
             "Only a statement can have a number. Leave this one out, or write `skip` after it"});
        missing->label = label;
        return missing;
    }
    const bool leads_elsewhere =
        tokens_.at(TokenKind::line_number) || tokens_.at(TokenKind::begin_word) ||
        tokens_.at(TokenKind::left_parenthesis) || tokens_.at(TokenKind::left_brace);
    const bool stands_apart = !failure && (survey_.jump_targets.contains(label) || leads_elsewhere);
    StatementPtr result = statement(depth + 1, stands_apart ? here() : number.range.begin);
    if (Statement* first = first_leaf_of(*result); first != nullptr && first->label == 0) {
        first->label = label;
    }
    if (failure) blame(*result, std::move(*failure));
    if (!stands_apart) return result;
    exprs_ = {word_for(number)};
    return compound(StatementKind::labelled, number.range.begin, list_of(std::move(result)));
}

StatementPtr WhileParser::body(int depth) {
    const Offset begin = here();
    if (!style().closes_bodies || at_sequence_end()) return statement(depth, begin);
    return compound(StatementKind::block, begin, sequence(depth));
}

StatementPtr WhileParser::group(int depth, Offset begin) {
    using Group = WhileStyle::Group;
    const WhileStyle brackets{.group = tokens_.at(TokenKind::begin_word)   ? Group::words
                                       : tokens_.at(TokenKind::left_brace) ? Group::braces
                                                                           : Group::parentheses};
    if (open_bodies_ > 0 && !inner_group_) inner_group_ = brackets.group;
    tokens_.advance();
    std::vector<StatementPtr> items = sequence(depth);
    const bool closed = tokens_.current().text == brackets.group_closing();
    if (closed) tokens_.advance();
    StatementPtr result = compound(StatementKind::block, begin, std::move(items));
    result->bracketed = true;
    if (brackets.group == Group::words) last_word_group_ = result.get();
    has_word_group_ |= brackets.group == Group::words;
    if (!closed) {
        blame(*result,
              {SyntaxError::Kind::structure, tokens_.previous().range,
               fmt::format("{} `{}` is missing: the group is still open here",
                           brackets.group == Group::words ? "An" : "A", brackets.group_closing())});
    }
    return result;
}

StatementPtr WhileParser::branch_or_loop(int depth, Offset begin) {
    const bool loop = tokens_.at(TokenKind::while_word);
    tokens_.advance();
    is_past_declarations_ = true;
    ++open_bodies_;
    std::vector<StatementPtr> parts =
        list_of(loop ? test(TokenKind::do_word, "`do` after the test")
                     : test(TokenKind::then_word, "`then` after the test"));
    // A broken test may have taken the body with it.
    const bool body_is_lost = parts[0]->error && at_sequence_end();
    parts.push_back(body_is_lost ? leaf(StatementKind::skip, here()) : body(depth + 1));
    if (!loop && tokens_.at(TokenKind::semicolon) && tokens_.peek().kind == TokenKind::else_word) {
        tokens_.advance();
    }
    if (!loop && tokens_.accept(TokenKind::else_word)) parts.push_back(body(depth + 1));
    --open_bodies_;

    std::optional<ParseFailure> unclosed = style().closes_bodies ? closer_of(loop) : std::nullopt;
    StatementPtr result =
        compound(loop ? StatementKind::while_loop : StatementKind::branch, begin, std::move(parts));
    if (unclosed) blame(*result, std::move(*unclosed));
    return result;
}

/// Takes the word that closes a branch or loop. Returns the error if that word is missing.
std::optional<ParseFailure> WhileParser::closer_of(bool is_loop) {
    using Closer = WhileStyle::BranchCloser;
    const bool is_closer = tokens_.at(TokenKind::closing_word);
    const std::string_view word = tokens_.current().text;
    const bool is_for_branch = word == "fi" || word == "endif";
    if (is_closer && (word == "end" || is_for_branch != is_loop)) {
        const bool is_long = word == "endif" || word == "endwhile";
        if (style().is_extended && (is_long || !is_loop)) {
            survey_.style.branch_closer = is_long         ? Closer::endif
                                          : word == "end" ? Closer::end
                                                          : Closer::fi;
        }
        tokens_.advance();
        return std::nullopt;
    }
    ParseFailure failure = tokens_.expected(is_loop ? "`od`" : quote(style().end_of_branch()));
    failure.kind = SyntaxError::Kind::structure;
    // No outer body is left for the wrong word to close.
    if (is_closer && open_bodies_ == 0) tokens_.advance();
    return failure;
}

void WhileParser::conclude_style(std::span<const StatementPtr> items) {
    WhileStyle& style = survey_.style;
    bool labels_every_block = label_styles_.size() == 1;
    for (const StatementPtr& item : items) {
        for_each_statement(*item, [&](const Statement& inner) {
            labels_every_block &= !inner.is_leaf() || inner.label != 0 || is_declaration(inner);
        });
    }
    if (labels_every_block) style.labels = *label_styles_.begin();
    style.is_three_address =
        style.labels == LabelStyle::line_number && are_simple_and_ascending(items);
    if (!style.is_extended) return;
    style.group = inner_group_.value_or(has_word_group_ ? WhileStyle::Group::words
                                                        : WhileStyle::Group::parentheses);
}

bool WhileParser::at_sequence_end() {
    using enum TokenKind;
    return tokens_.at(end) || tokens_.at(closing_word) || tokens_.at(else_word) ||
           tokens_.at(right_parenthesis) || tokens_.at(right_brace) ||
           (tokens_.at(dot) && tokens_.peek().kind == end);
}

/// Adds an error to a finished statement, unless one has been reported there already.
void WhileParser::blame(Statement& statement, ParseFailure failure) const {
    if (!statement.error && !gave_up_) set_error(statement, std::move(failure));
}

}  // namespace tipls
