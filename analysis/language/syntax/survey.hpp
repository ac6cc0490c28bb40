#pragma once

#include <optional>
#include <set>
#include <span>
#include <unordered_map>
#include <vector>

#include "analysis/language/syntax/stretch.hpp"
#include "analysis/language/syntax/token_stream.hpp"

namespace tipls {

/// The tokens that an edit changes, or makes the parser read differently.
struct Damage {
    Range range;  ///< In the old text. It contains the edit.
    /// Tokens that can be reparsed each on its own, such as the line that a new `goto` names. These
    /// are offsets in the new text.
    std::vector<Offset> far_tokens;
    bool is_total = false;  ///< A conclusion about the whole file has changed.
};

/// A stretch ends at the first chance after this many bytes. Tests lower it.
inline Offset usual_stretch_size = 1024;

/// A pass over a file's tokens, for what the parser must know from the start: which brackets have
/// no partner, which words are keywords, which labels are repeated or jumped to.
///
/// The file is surveyed in stretches, and all conclusions are drawn from what these have found. So
/// after an edit only the stretches around it are read again. How the file is cut into stretches
/// depends on past edits, but no conclusion depends on the cuts.
class Survey {
public:
    Survey(const Text& text, Language language) : text_(text), language_(language) {}

    void start_afresh();
    /// Call this just before the edit is made to the text. After total damage, start afresh.
    Damage prepare_for(const Edit& edit);

    const TokenCensus& census() const { return census_; }
    /// Runs on to the end of a stretch, so that it never ends inside a token or comment.
    Excerpt excerpt(Range at_least) const;
    /// If the bracket that starts there has no partner, the indentation of its line.
    std::optional<int> open_at(Offset offset) const;
    /// Whether a TIP token that starts in the range is typographic, or the space before it is.
    bool has_pasted_token(Range range) const;
    /// A running total, which shows how much work edits cause.
    std::size_t bytes_surveyed() const { return bytes_surveyed_; }

private:
    /// New stretches for those from `first` up to `last`.
    struct Replacement {
        std::size_t first = 0;
        std::size_t last = 0;
        std::vector<TokenStretch> stretches;
    };
    struct LabelUses {
        std::uint32_t labels = 0;
        std::uint32_t jumps = 0;
    };

    std::size_t stretch_at(Offset offset) const;
    std::span<const TokenStretch> stretches_touching(Range range) const;
    std::size_t first_to_resurvey(const Edit& edit) const;
    Replacement resurvey(const Edit& edit, std::size_t first);
    void take_census();
    bool adopt_assigned_keywords();

    // These are in survey_readings.cpp.
    std::vector<TokenReading> readings_in(Range range) const;
    void count_labels(std::span<const TokenStretch> stretches, int change);
    std::set<std::uint32_t> labels_in_doubt(std::span<const TokenNote> old_notes,
                                            std::span<const TokenNote> new_notes) const;
    std::vector<TokenNote> judge_notes(std::span<const TokenStretch> fresh,
                                       const std::set<std::uint32_t>& doubtful,
                                       WordBits took_input);
    void match_brackets();

    const Text& text_;
    Language language_;
    std::vector<TokenStretch> stretches_;
    TokenCensus census_;
    WordBits assigned_keywords_ = 0;  ///< What the surveyors are told.
    std::unordered_map<std::uint32_t, LabelUses> label_uses_;
    /// Their offsets count from the file's start, and their values are their indentation.
    std::vector<TokenNote> unmatched_;
    std::size_t bytes_surveyed_ = 0;
};

}  // namespace tipls
