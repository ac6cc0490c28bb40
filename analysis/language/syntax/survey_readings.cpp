/// The part of Survey that settles how tokens are read, from what all stretches have found.

#include <algorithm>
#include <iterator>
#include <map>

#include "analysis/language/syntax/survey.hpp"

namespace tipls {
namespace {

using Topic = TokenNote::Topic;

bool may_have_one_of(const TokenCensus& census, const std::set<std::uint32_t>& labels) {
    const auto label = labels.lower_bound(census.lowest_label);
    return label != labels.end() && *label <= census.highest_label;
}

/// After `program begin`, one `end` may close both.
bool program_needs_an_end(const TokenCensus& census, std::span<const BracketToken> others) {
    int open = 0;
    for (const BracketToken& bracket : others) {
        if (bracket.shape == BracketToken::Shape::word) open += bracket.opens ? 1 : -1;
    }
    return census.is_program && (!census.has_main_begin || open < 0);
}

}  // namespace

std::optional<int> Survey::open_at(Offset offset) const {
    for (const TokenReading& reading : readings_in({offset, offset + 1})) {
        if (reading.mark == TokenMark::unmatched) return reading.indentation;
    }
    return {};
}

bool Survey::has_pasted_token(Range range) const {
    for (const TokenStretch& stretch : stretches_touching(range)) {
        for (const TokenNote& note : stretch.notes) {
            if (note.topic == Topic::pasted && range.contains(stretch.begin + note.offset))
                return true;
        }
    }
    return false;
}

std::vector<TokenReading> Survey::readings_in(Range range) const {
    std::vector<TokenReading> readings;
    for (const TokenStretch& stretch : stretches_touching(range)) {
        for (const TokenNote& note : stretch.notes) {
            const Offset offset = stretch.begin + note.offset;
            if (range.contains(offset) && (note.kind || note.mark != TokenMark::none))
                readings.push_back({offset, note.kind, note.mark});
        }
    }
    const std::ptrdiff_t from_notes = std::ssize(readings);
    for (const TokenNote& note : unmatched_) {
        if (range.contains(note.offset))
            readings.push_back(
                {note.offset, {}, note.mark, static_cast<std::uint16_t>(note.value)});
    }
    std::ranges::inplace_merge(readings, readings.begin() + from_notes, {}, &TokenReading::offset);
    return readings;
}

void Survey::count_labels(std::span<const TokenStretch> stretches, int change) {
    for (const TokenStretch& stretch : stretches) {
        for (const TokenNote& note : stretch.notes) {
            if (note.topic != Topic::label && note.topic != Topic::jump) continue;
            LabelUses& uses = label_uses_[note.value];
            (note.topic == Topic::label ? uses.labels : uses.jumps) += change;
            if (uses.labels == 0 && uses.jumps == 0) label_uses_.erase(note.value);
        }
    }
}

/// The labels that may have to be judged again outside the stretches that were surveyed again.
std::set<std::uint32_t> Survey::labels_in_doubt(std::span<const TokenNote> old_notes,
                                                std::span<const TokenNote> new_notes) const {
    std::set<std::uint32_t> doubtful;
    std::map<std::pair<std::uint32_t, Topic>, int> gains;
    const auto count = [&](const TokenNote& note, int change) {
        if (note.topic == Topic::label || note.topic == Topic::jump)
            gains[{note.value, note.topic}] += change;
    };
    for (const TokenNote& note : old_notes) count(note, -1);
    for (const TokenNote& note : new_notes) count(note, +1);
    for (const auto& [use, gain] : gains) {
        const auto uses = label_uses_.find(use.first);
        if (uses != label_uses_.end() && (gain != 0 || uses->second.labels > 1))
            doubtful.insert(use.first);
    }
    return doubtful;
}

/// Settles the notes of the fresh stretches, and those others that the fresh ones have a say in.
/// Returns the others that have changed, with offsets from the file's start.
std::vector<TokenNote> Survey::judge_notes(std::span<const TokenStretch> fresh,
                                           const std::set<std::uint32_t>& doubtful,
                                           WordBits took_input) {
    const WordBits take_input = census_.words_that_take_input();
    std::set<std::uint32_t> labels_met;
    WordBits misuses_met = 0;
    const auto judge = [&](TokenNote& note) {
        if (note.topic == Topic::label) {
            const LabelUses uses = label_uses_.at(note.value);
            const bool is_repeated = uses.labels > 1 && !labels_met.insert(note.value).second;
            note.mark = is_repeated      ? TokenMark::repeated_label
                        : uses.jumps > 0 ? TokenMark::jump_target
                                         : TokenMark::none;
        } else if (note.topic == Topic::misuse) {
            note.mark =
                (misuses_met & note.value) != 0 ? TokenMark::none : TokenMark::misused_keyword;
            misuses_met |= note.value;
        } else if (note.topic == Topic::input_word) {
            note.kind.reset();
            if ((take_input & note.value) != 0) note.kind = TokenKind::input_word;
        }
    };

    std::vector<TokenNote> changed;
    for (TokenStretch& stretch : stretches_) {
        const TokenCensus& census = stretch.census;
        const bool is_fresh = &stretch >= &fresh.front() && &stretch <= &fresh.back();
        const bool is_concerned = census.misused_keywords != 0 ||
                                  (census.bare_input_words & (take_input ^ took_input)) != 0 ||
                                  may_have_one_of(census, doubtful);
        if (!is_fresh && !is_concerned) continue;
        for (TokenNote& note : stretch.notes) {
            if (!is_fresh && note.topic == Topic::label && !doubtful.contains(note.value)) continue;
            const TokenNote before = note;
            judge(note);
            if (!is_fresh && note != before) changed.emplace_back(note).offset += stretch.begin;
        }
    }
    return changed;
}

void Survey::match_brackets() {
    const bool has_bodies = census_.style().closes_bodies;
    std::vector<BracketToken> brackets;
    for (const TokenStretch& stretch : stretches_) {
        for (BracketToken bracket : has_bodies ? stretch.brackets_with_bodies : stretch.brackets) {
            bracket.offset += stretch.begin;
            append_bracket(brackets, bracket);
        }
    }
    // It needs no mark, since the parser misses its `end` by itself.
    constexpr BracketToken program{
        .offset = max_text_size, .shape = BracketToken::Shape::word, .opens = true};
    if (program_needs_an_end(census_, brackets)) brackets.insert(brackets.begin(), program);

    unmatched_.clear();
    for (const BracketToken& bracket : unmatched_among(std::move(brackets))) {
        if (bracket.offset == program.offset) continue;
        unmatched_.push_back(
            {bracket.offset, bracket.indentation, Topic::settled, {}, TokenMark::unmatched});
    }
}

}  // namespace tipls
