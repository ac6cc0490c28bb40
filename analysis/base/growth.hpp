#pragma once

#include <cstddef>
#include <vector>

namespace tipls {

/// Like resize(), but leaves some room. Otherwise the first statement that is typed into a large
/// function would make every table about it move to memory of twice the size.
template <class Item>
void grow(std::vector<Item>& table, std::size_t size, const Item& filler = {}) {
    if (size > table.capacity()) table.reserve(size + size / 8);
    table.resize(size, filler);
}

}  // namespace tipls
