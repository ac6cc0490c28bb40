#pragma once

#include <cstdint>
#include <utility>

#include "analysis/language/cfg/cycles.hpp"

namespace tipls::testing {

/// While this object lives, loops and functions of more than a few statements count as large.
class LoweredSmallSize {
public:
    explicit LoweredSmallSize(std::uint32_t size) : usual_(std::exchange(small_size, size)) {}
    ~LoweredSmallSize() { small_size = usual_; }
    LoweredSmallSize(const LoweredSmallSize&) = delete;
    LoweredSmallSize& operator=(const LoweredSmallSize&) = delete;

private:
    std::uint32_t usual_;
};

}  // namespace tipls::testing
