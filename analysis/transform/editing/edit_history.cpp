#include "analysis/transform/editing/edit_history.hpp"

#include <algorithm>

namespace tipls {

/// Sweeps over the current text, where both the earlier edits' results and the new edits lie, and
/// makes one edit of each group that touches.
void EditHistory::apply(const Edits& round) {
    const std::string result = apply_edits(text_, round);
    Edits composed;
    auto earlier = edits_.cbegin();
    auto later = round.begin();
    // How much the edits passed so far have lengthened the text. A loss wraps around, harmlessly.
    Offset earlier_growth = 0;
    Offset later_growth = 0;
    constexpr Offset none = ~Offset{0};
    const auto next_earlier = [&] {
        return earlier == edits_.cend() ? none : earlier->range.begin + earlier_growth;
    };
    const auto next_later = [&] { return later == round.end() ? none : later->range.begin; };

    for (Offset end = 0; (end = std::min(next_earlier(), next_later())) != none;) {
        const Offset first_begin = end - earlier_growth;
        const Offset last_begin = end + later_growth;
        while (std::min(next_earlier(), next_later()) <= end) {
            if (next_earlier() <= end) {
                end = std::max<Offset>(end, next_earlier() + earlier->replacement.size());
                earlier_growth += earlier->replacement.size() - earlier->range.size();
                ++earlier;
            } else {
                end = std::max(end, later->range.end);
                later_growth += later->replacement.size() - later->range.size();
                ++later;
            }
        }
        composed.push_back({{first_begin, end - earlier_growth},
                            result.substr(last_begin, Offset{end + later_growth - last_begin})});
    }
    text_ = result;
    edits_ = std::move(composed);
}

std::vector<Offset> EditHistory::origins_of(std::vector<Offset> offsets) const {
    auto edit = edits_.begin();
    Offset growth = 0;
    const auto end_now = [&]() -> Offset {
        return edit->range.begin + growth + edit->replacement.size();
    };
    for (Offset& offset : offsets) {
        for (; edit != edits_.end() && end_now() <= offset; ++edit) {
            growth += edit->replacement.size() - edit->range.size();
        }
        const bool is_new = edit != edits_.end() && Offset{edit->range.begin + growth} <= offset;
        offset = is_new ? edit->range.begin : offset - growth;
    }
    return offsets;
}

Edits combined(Edits edits) {
    std::ranges::stable_sort(edits, {}, &Edit::range);
    Edits merged;
    for (Edit& edit : edits) {
        if (merged.empty() || merged.back().range.end < edit.range.begin) {
            merged.push_back(std::move(edit));
        } else {
            merged.back().range = hull(merged.back().range, edit.range);
            merged.back().replacement += edit.replacement;
        }
    }
    return merged;
}

}  // namespace tipls
