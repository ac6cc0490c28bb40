#pragma once

#include <string>
#include <utility>
#include <vector>

#include "analysis/language/syntax/range.hpp"

namespace tipls {

/// A text that is rewritten in rounds, and the edits that lead from its first version to its last.
class EditHistory {
public:
    explicit EditHistory(std::string text) : text_(std::move(text)) {}

    /// The offsets of the edits refer to text().
    void apply(const Edits& round);

    const std::string& text() const { return text_; }
    const Edits& edits() const { return edits_; }
    /// Maps ascending offsets of text() back to the first version. An offset in new text maps to
    /// the start of what that text replaced.
    std::vector<Offset> origins_of(std::vector<Offset> offsets) const;

private:
    std::string text_;
    Edits edits_;
};

/// Sorts edits that do not overlap, and joins those that touch.
Edits combined(Edits edits);

}  // namespace tipls
