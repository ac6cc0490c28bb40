#pragma once

#include <algorithm>
#include <cstdint>

#include "analysis/base/compact.hpp"

namespace tipls {

/// A set of numbers that only grows, such as the readers of an unknown.
class SortedIds {
public:
    void insert(std::uint32_t id) {
        const auto place = std::lower_bound(ids_.begin(), ids_.end(), id);
        if (place == ids_.end() || *place != id) ids_.insert(place, id);
    }

    auto begin() const { return ids_.begin(); }
    auto end() const { return ids_.end(); }

private:
    CompactVector<std::uint32_t> ids_;
};

}  // namespace tipls
