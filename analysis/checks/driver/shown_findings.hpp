/// From all findings to those that the user sees.

#pragma once

#include <vector>

#include "analysis/checks/driver/reporter.hpp"

namespace tipls {

/// Both lists in one, in source order, with one finding for each fault or opportunity. Where the
/// quick and the slow checks both speak of an assignment's value, the slow one knows more.
std::vector<const TrackedFinding*> merge_findings(const std::vector<const TrackedFinding*>& quick,
                                                  const std::vector<const TrackedFinding*>& slow);

/// Keeps the gravest, and of equally grave ones the first.
void keep_most_severe(std::vector<const TrackedFinding*>& findings, std::size_t limit);

}  // namespace tipls
