#pragma once

#include <string_view>
#include <vector>

namespace tipls {

struct DiffLine {
    char mark;              ///< '-' if only the old text has it, '+' if only the new one, else ' '.
    std::string_view text;  ///< With its line end. As for `patch`, only LF ends a line.
};

/// The lines of both texts in order, with as few as possible marked as changed. Within a run of
/// changes, the deletions come first.
std::vector<DiffLine> compare_lines(std::string_view before, std::string_view after);

}  // namespace tipls
