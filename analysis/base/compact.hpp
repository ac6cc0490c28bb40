/// Containers for what a large program has by the hundred thousand.

#pragma once

#include <boost/container/vector.hpp>
#include <cstdint>
#include <utility>

namespace tipls {

/// A vector with 32-bit sizes, which takes two machine words rather than three.
template <class Item>
using CompactVector = boost::container::vector<
    Item, void, boost::container::vector_options_t<boost::container::stored_size<std::uint32_t>>>;

/// A hash table that grows when it is nearly full, rather than half full.
template <class HashTable>
struct Dense : HashTable {
    template <class... Arguments>
    explicit Dense(Arguments... arguments) : HashTable(std::move(arguments)...) {
        this->max_load_factor(0.85F);
    }
};

}  // namespace tipls
