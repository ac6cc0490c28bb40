/// From all notes to those that the user sees.

#pragma once

#include <vector>

#include "analysis/checks/reporter.hpp"

namespace tipls {

/// Both lists in one, in source order, with one note for each fault or opportunity. Where the quick
/// and the slow checks both speak of an assignment's value, the slow one knows more.
std::vector<const Note*> merge_notes(const std::vector<const Note*>& quick,
                                     const std::vector<const Note*>& slow);

/// Keeps the gravest, and of equally grave ones the first.
void keep_gravest(std::vector<const Note*>& notes, std::size_t limit);

}  // namespace tipls
