#pragma once

#include <atomic>
#include <cstddef>

#include "analysis/base/cancellation.hpp"

namespace tipls::testing {

/// Interrupts this thread's work once it has allocated memory so many times. Unlike a timer, that
/// stops it at the same point in every run.
class InterruptAfterAllocations {
public:
    explicit InterruptAfterAllocations(std::size_t count);
    ~InterruptAfterAllocations();
    InterruptAfterAllocations(const InterruptAfterAllocations&) = delete;
    InterruptAfterAllocations& operator=(const InterruptAfterAllocations&) = delete;

private:
    CancellationScope scope_;
};

}  // namespace tipls::testing
