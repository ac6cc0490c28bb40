#pragma once

#include <algorithm>
#include <cstdint>

#include "analysis/base/compact.hpp"

namespace tipls {

/// A set of numbers that only grows, such as the readers of an unknown. It lists them in no useful
/// order, and a long list may repeat some, since to search it for each new one would take too long.
class IdList {
public:
    void insert(std::uint32_t id) {
        const auto recent = ids_.end() - std::min<std::ptrdiff_t>(std::ssize(ids_), few);
        if (std::find(recent, ids_.end(), id) != ids_.end()) return;
        if (ids_.size() == ids_.capacity() && ids_.size() > few) drop_repeats();
        ids_.push_back(id);
    }

    auto begin() const { return ids_.begin(); }
    auto end() const { return ids_.end(); }

private:
    static constexpr std::size_t few = 32;

    void drop_repeats() {
        std::sort(ids_.begin(), ids_.end());
        ids_.erase(std::unique(ids_.begin(), ids_.end()), ids_.end());
        ids_.reserve(ids_.size() + ids_.size() / 2);
    }

    CompactVector<std::uint32_t> ids_;
};

}  // namespace tipls
