/// Containers for what a large program has by the hundred thousand.

#pragma once

#include <tsl/robin_set.h>

#include <boost/container/vector.hpp>
#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

namespace tipls {

/// Where `size_t` has 32 bits, as in WebAssembly, Boost accepts no other type of that width.
using CompactSize = std::conditional_t<sizeof(std::size_t) == 4, std::size_t, std::uint32_t>;

/// A vector with 32-bit sizes, which takes two machine words rather than three.
template <class Item>
using CompactVector = boost::container::vector<
    Item, void, boost::container::vector_options_t<boost::container::stored_size<CompactSize>>>;

/// A hash table that grows when it is nearly full, rather than half full.
template <class HashTable>
struct Dense : HashTable {
    template <class... Arguments>
    explicit Dense(Arguments... arguments) : HashTable(std::move(arguments)...) {
        this->max_load_factor(0.85F);
    }
};

/// Finds the id of an item that is kept elsewhere. It stores the hashes, so that a search seldom
/// has to fetch a wrong item.
template <class Id, class Hash, class Equal>
using IdIndex = Dense<tsl::robin_set<Id, Hash, Equal, std::allocator<Id>, /*StoreHash=*/true>>;

}  // namespace tipls
