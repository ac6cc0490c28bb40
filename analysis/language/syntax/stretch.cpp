#include "analysis/language/syntax/stretch.hpp"

#include <algorithm>
#include <bit>

namespace tipls {
namespace {

/// A valid file closes all its bodies or none. In any other the words have a vote, so that typing
/// the `od` of `odd` does not change how a large file is read.
bool closes_its_bodies(const TokenCensus& census) {
    constexpr int bodies_per_closer = 8;
    if (census.bodies == 0) return false;
    const int closers = census.closing_words + std::max(0, -census.open_ends);
    // In `program begin … end`, one `end` closes both.
    const bool has_main_block = census.has_main_begin && census.fewest_open_ends.value_or(2) > 1;
    const bool closes_its_one_body = has_main_block && census.bodies == 1 && census.open_ends == 0;
    return closers * bodies_per_closer >= census.bodies || closes_its_one_body;
}

}  // namespace

void TokenCensus::append(const TokenCensus& later) {
    has_unclosed_comment |= later.has_unclosed_comment;
    has_comment_end |= later.has_comment_end;
    declares_not |= later.declares_not;
    has_ambiguous_not |= later.has_ambiguous_not;

    is_program |= later.is_program;
    has_main_begin |= later.has_main_begin;
    has_added_form |= later.has_added_form;
    has_semicolon_before_else |= later.has_semicolon_before_else;
    has_angles |= later.has_angles;
    has_double_equals |= later.has_double_equals;

    if (bodies == 0 && later.fewest_open_ends) {
        const int fewest = open_ends + *later.fewest_open_ends;
        fewest_open_ends = std::min(fewest_open_ends.value_or(fewest), fewest);
    }
    bodies += later.bodies;
    closing_words += later.closing_words;
    open_ends += later.open_ends;

    bare_input_words |= later.bare_input_words;
    input_variables |= later.input_variables;
    input_operands |= later.input_operands;
    assigned_keywords |= later.assigned_keywords;
    operand_keywords |= later.operand_keywords;
    misused_keywords |= later.misused_keywords;

    if (later.label_styles == 0) return;
    label_styles |= later.label_styles;
    labels_ascend &= later.labels_ascend && highest_label < later.lowest_label;
    lowest_label = std::min(lowest_label, later.lowest_label);
    highest_label = std::max(highest_label, later.highest_label);
}

WhileStyle TokenCensus::style() const {
    WhileStyle style;
    style.closes_bodies = closes_its_bodies(*this);
    style.is_extended = has_added_form || (has_semicolon_before_else && !style.closes_bodies);
    style.has_bare_input_word = bare_input_words != 0;
    style.doubles_equals = has_double_equals && style.is_extended;
    style.angles_not_equal = has_angles;
    return style;
}

LabelStyle TokenCensus::label_style() const {
    if (!std::has_single_bit(label_styles)) return LabelStyle::none;
    return static_cast<LabelStyle>(std::countr_zero(label_styles));
}

WordBits TokenCensus::words_that_take_input() const {
    // In the book's notation, the `input` of `y := input + 1` is a variable like any other.
    return ~(input_variables | (style().is_extended ? 0 : input_operands));
}

}  // namespace tipls
