/// The part of Survey that keeps the stretches up to date, and finds the damage of an edit.

#include "analysis/language/syntax/survey.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "analysis/language/syntax/replace_run.hpp"
#include "analysis/language/syntax/surveyor.hpp"

namespace tipls {
namespace {

Offset new_end_of(const Edit& edit) {
    return edit.range.begin + edit.replacement.size();
}

/// Where an offset after the edit's range is once the edit is made.
Offset shifted(Offset offset, const Edit& edit) {
    return offset - edit.range.end + new_end_of(edit);
}

Offset unshifted(Offset offset, const Edit& edit) {
    return offset - new_end_of(edit) + edit.range.end;
}

/// What a range around the edit will hold once the edit is made.
std::string edited_slice(const Text& text, Range range, const Edit& edit) {
    return text.slice({range.begin, edit.range.begin}) + edit.replacement +
           text.slice({edit.range.end, range.end});
}

/// Their offsets count from the file's start.
std::vector<TokenNote> notes_of(std::span<const TokenStretch> stretches) {
    std::vector<TokenNote> notes;
    for (const TokenStretch& stretch : stretches) {
        for (TokenNote note : stretch.notes) {
            note.offset += stretch.begin;
            notes.push_back(note);
        }
    }
    return notes;
}

/// The notes outside the edit that are in only one of the lists, with offsets in the new text.
std::vector<TokenNote> differences(std::vector<TokenNote> before, std::vector<TokenNote> after,
                                   const Edit& edit) {
    const Range written{edit.range.begin, new_end_of(edit)};
    std::erase_if(before, [&](const TokenNote& note) { return edit.range.contains(note.offset); });
    std::erase_if(after, [&](const TokenNote& note) { return written.contains(note.offset); });
    for (TokenNote& note : before) {
        if (note.offset >= edit.range.end) note.offset = shifted(note.offset, edit);
    }
    std::vector<TokenNote> changed;
    std::ranges::set_symmetric_difference(before, after, std::back_inserter(changed));
    return changed;
}

void add_damage(Damage& damage, Offset offset, const Edit& edit) {
    if (offset >= new_end_of(edit)) offset = unshifted(offset, edit);
    damage.range = hull(damage.range, {offset, offset + 1});
}

/// Whether tokens all through the file are parsed differently.
bool changes_parsing(const TokenCensus& before, const TokenCensus& after) {
    const WhileStyle old_style = before.style();
    const WhileStyle style = after.style();
    return old_style.closes_bodies != style.closes_bodies ||
           (old_style.is_extended != style.is_extended && before.has_double_equals &&
            after.has_double_equals) ||
           (before.declares_not != after.declares_not && after.has_ambiguous_not);
}

}  // namespace

void Survey::start_afresh() {
    assigned_keywords_ = 0;
    do {
        stretches_.assign(1, {});
        if (text_.size() <= max_text_size) stretches_ = resurvey({}, 0).stretches;
        take_census();
    } while (adopt_assigned_keywords());
    label_uses_ = {};
    count_labels(stretches_, +1);
    judge_notes(stretches_, {}, census_.words_that_take_input());
    match_brackets();
}

Damage Survey::prepare_for(const Edit& edit) {
    auto [first, last, stretches] = resurvey(edit, first_to_resurvey(edit));
    const std::span<const TokenStretch> old(stretches_.begin() + first, last - first);
    std::vector<TokenNote> old_notes = notes_of(old);
    count_labels(old, -1);
    count_labels(stretches, +1);
    for (TokenStretch& later : std::span(stretches_).subspan(last))
        later.begin = shifted(later.begin, edit);
    replace_run(stretches_, first, last, stretches);
    const std::span<const TokenStretch> fresh(stretches_.begin() + first, stretches.size());

    const TokenCensus before = census_;
    take_census();
    Damage damage{edit.range};
    damage.is_total = adopt_assigned_keywords() || changes_parsing(before, census_);
    if (damage.is_total) return damage;

    const std::set<std::uint32_t> doubtful = labels_in_doubt(old_notes, notes_of(fresh));
    for (const TokenNote& note : judge_notes(fresh, doubtful, before.words_that_take_input())) {
        if (note.topic != TokenNote::Topic::input_word) damage.far_tokens.push_back(note.offset);
        if (note.topic == TokenNote::Topic::input_word) add_damage(damage, note.offset, edit);
    }
    for (const TokenNote& note : differences(std::move(old_notes), notes_of(fresh), edit)) {
        if (note.topic == TokenNote::Topic::label) damage.far_tokens.push_back(note.offset);
        if (note.topic != TokenNote::Topic::label) add_damage(damage, note.offset, edit);
    }
    const std::vector<TokenNote> were_unmatched = std::move(unmatched_);
    match_brackets();
    for (const TokenNote& note : differences(were_unmatched, unmatched_, edit))
        add_damage(damage, note.offset, edit);
    return damage;
}

Excerpt Survey::excerpt(Range at_least) const {
    const std::size_t after = stretch_at(at_least.end) + 1;
    const Range range{at_least.begin,
                      after < stretches_.size() ? stretches_[after].begin : text_.size()};
    return {text_.slice(range), range.begin, readings_in(range)};
}

std::size_t Survey::stretch_at(Offset offset) const {
    return std::ranges::upper_bound(stretches_, offset, {}, &TokenStretch::begin) -
           stretches_.begin() - 1;
}

std::span<const TokenStretch> Survey::stretches_touching(Range range) const {
    return {stretches_.begin() + stretch_at(range.begin),
            stretches_.begin() + stretch_at(range.end) + 1};
}

std::size_t Survey::first_to_resurvey(const Edit& edit) const {
    const Offset before = std::max<Offset>(edit.range.begin, 1) - 1;
    // A stretch is surveyed with a look at the first token of the next.
    const std::size_t first = std::max<std::size_t>(stretch_at(before), 1) - 1;
    if (!census_.has_unclosed_comment) return first;
    if (edited_slice(text_, {before, edit.range.end + 1}, edit).find("*/") == std::string::npos)
        return first;
    const auto with_comment = std::ranges::find_if(stretches_, [](const TokenStretch& stretch) {
        return stretch.census.has_unclosed_comment;
    });
    return std::min<std::size_t>(first, with_comment - stretches_.begin());
}

/// Reads the edited text from the start of a stretch, until it can stop at the start of an old one.
Survey::Replacement Survey::resurvey(const Edit& edit, std::size_t first) {
    const Offset begin = stretches_[first].begin;
    // The surveyor gets the text of some stretches, and of more if that turns out too little.
    for (std::size_t count = stretch_at(edit.range.end) + 2 - first;; count *= 4) {
        const std::size_t beyond = std::min(first + count, stretches_.size());
        const std::span<const TokenStretch> unread = std::span(stretches_).subspan(beyond);
        const Offset end = unread.empty() ? text_.size() : unread.front().begin;
        const std::string source = edited_slice(text_, {begin, end}, edit);
        const std::unique_ptr<Surveyor> surveyor =
            language_ == Language::while_language
                ? while_surveyor(source, begin, assigned_keywords_)
                : tip_surveyor(source, begin);
        Replacement result{first, stretches_.size()};
        Offset taken = begin;
        while (const std::optional<Offset> cut = surveyor->read_to_cut()) {
            if (*cut >= new_end_of(edit)) {
                const std::size_t old = stretch_at(unshifted(*cut, edit));
                if (old > first && shifted(stretches_[old].begin, edit) == *cut) result.last = old;
            }
            if (result.last == stretches_.size() && *cut - taken < usual_stretch_size) continue;
            result.stretches.push_back(surveyor->take_stretch(taken = *cut));
            if (result.last < stretches_.size()) break;
        }
        const bool is_in_step = result.last < stretches_.size();
        if (!is_in_step)
            result.stretches.push_back(surveyor->take_stretch(taken = shifted(end, edit)));
        bytes_surveyed_ += taken - begin;

        const bool may_be_in_comment = surveyor->met_unclosed_comment() &&
                                       std::ranges::any_of(unread, [](const TokenStretch& s) {
                                           return s.census.has_comment_end;
                                       });
        if ((is_in_step || unread.empty()) && !may_be_in_comment) return result;
    }
}

void Survey::take_census() {
    census_ = {};
    for (const TokenStretch& stretch : stretches_) census_.append(stretch.census);
}

/// Returns true if some stretch would be surveyed differently with the keywords that it adopts.
bool Survey::adopt_assigned_keywords() {
    const WordBits before = std::exchange(assigned_keywords_, census_.assigned_keywords);
    return ((before ^ assigned_keywords_) & census_.operand_keywords) != 0;
}

}  // namespace tipls
