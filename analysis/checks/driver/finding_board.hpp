#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "analysis/checks/driver/reporter.hpp"

namespace tipls {

enum class Visibility : std::uint8_t { none, errors, all };

/// The order in which findings are shown.
bool comes_before(const TrackedFinding* one, const TrackedFinding* other);

/// Keeps findings in source order as they come and go, so that a keystroke need not sort them all.
class FindingBoard {
public:
    /// Each finding stays on the board as long as its Reporter lives, and so must `visibility`.
    void post(const Reporter& reporter, const Visibility& visibility);
    /// The visible findings. Those whose text has been deleted are among them.
    TrackedFindings in_order();

private:
    struct Entry {
        std::weak_ptr<const TrackedFinding> lifetime;
        const TrackedFinding* finding;
        const Visibility* visibility;
        Range range;  ///< Reading a MovingRange follows pointers, so each is read once.
    };

    std::vector<Entry> entries_;
};

}  // namespace tipls
