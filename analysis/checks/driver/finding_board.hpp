#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "analysis/checks/driver/reporter.hpp"

namespace tipls {

enum class Visibility : std::uint8_t { none, errors, all };

/// The order in which findings are shown.
bool comes_before(const TrackedFinding* one, const TrackedFinding* other);

/// Merges two lists that are in that order.
TrackedFindings merged(TrackedFindings one, TrackedFindings other);

/// Keeps findings in source order as they come and go, so that a keystroke need not sort them all.
class FindingBoard {
public:
    /// Each finding stays on the board as long as its Reporter lives, and so must `visibility`.
    void post(const Reporter& reporter, const Visibility& visibility);
    /// The visible findings.
    TrackedFindings in_order() { return in_order(0); }
    /// For findings that may be out of date: leaves out those whose text has been deleted.
    TrackedFindings undeleted_in_order() { return in_order(1); }

private:
    struct Entry {
        std::weak_ptr<const TrackedFinding> lifetime;
        const TrackedFinding* finding;
        const Visibility* visibility;
        // A keystroke goes over all entries, and should follow few pointers.
        Visibility needed;
        Range range;
    };

    TrackedFindings in_order(Offset least_size);

    std::vector<Entry> entries_;
};

}  // namespace tipls
