#pragma once

#include <string>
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

/// A diff that `patch` reads, with three lines of context. Empty if the texts are equal.
std::string unified_diff(std::string_view name, std::string_view before, std::string_view after);

}  // namespace tipls
