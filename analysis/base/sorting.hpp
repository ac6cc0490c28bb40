#pragma once

#include <algorithm>
#include <vector>

namespace tipls {

/// A stable sort that is quick if just a few items at the end are out of order.
template <class Item>
void sort_tail(std::vector<Item>& items, auto&& is_before) {
    const auto unsorted = std::ranges::is_sorted_until(items, is_before);
    std::stable_sort(unsorted, items.end(), is_before);
    std::inplace_merge(items.begin(), unsorted, items.end(), is_before);
}

}  // namespace tipls
