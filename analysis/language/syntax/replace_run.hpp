#pragma once

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <vector>

namespace tipls {

/// Moves the elements of `fresh` to the place of those from `first` up to `last`. Overwriting what
/// fits leaves the later elements in place when their number stays the same.
template <class T>
void replace_run(std::vector<T>& all, std::size_t first, std::size_t last, std::vector<T>& fresh) {
    const auto rest = fresh.begin() + std::min(last - first, fresh.size());
    const auto gap =
        all.erase(std::move(fresh.begin(), rest, all.begin() + first), all.begin() + last);
    all.insert(gap, std::move_iterator(rest), std::move_iterator(fresh.end()));
}

}  // namespace tipls
