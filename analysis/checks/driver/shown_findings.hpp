/// Chooses the findings that the user sees.

#pragma once

#include "analysis/checks/driver/reporter.hpp"

namespace tipls {

/// Merges two lists that are in source order, with one finding for each fault or opportunity. Where
/// a quick and a slow check both report an assignment's value, the slow one knows more and wins.
FindingList merge_findings(FindingList quick, FindingList slow);

/// Keeps the `limit` most severe findings, and among equally severe ones the first.
void keep_most_severe(FindingList& findings, std::size_t limit);

}  // namespace tipls
