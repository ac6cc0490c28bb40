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

    /// These edits refer to text().
    void apply(const Edits& round);

    const std::string& text() const { return text_; }
    const Edits& edits() const { return edits_; }
    /// Where these places of text() were in the first version. Both lists ascend. A place in new
    /// text comes from the start of what that has replaced.
    std::vector<Offset> origins_of(std::vector<Offset> offsets) const;

private:
    std::string text_;
    Edits edits_;
};

/// Puts the edits for several functions into one list.
Edits combined(Edits edits);

}  // namespace tipls
