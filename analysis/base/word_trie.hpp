#pragma once

#include <cstdint>
#include <memory>

namespace tipls {

/// A set of numbers as an immutable Patricia trie of 64-bit words. Null is the empty set.
/// A leaf holds one word. A branch holds the words whose indices start with its prefix.
struct WordTrie {
    using Ptr = std::shared_ptr<const WordTrie>;
    enum class Operation : std::uint8_t { set_union, intersection, difference };

    static Ptr singleton(std::uint32_t number);
    /// Up to 64 numbers in a row. The first must be a multiple of 64.
    static Ptr run(std::uint32_t first, std::uint32_t count);
    /// Returns one of its operands whenever it can, so that nearly equal sets share their memory.
    static Ptr combine(const Ptr& a, const Ptr& b, Operation operation);
    static bool contains(const WordTrie* trie, std::uint32_t number);
    static bool equal(const WordTrie* a, const WordTrie* b);
    /// Adds the number of members to `counted`, but stops once the sum is above `enough`.
    static std::size_t count(const WordTrie* trie, std::size_t counted, std::size_t enough);

    std::uint32_t prefix;
    std::uint32_t branching_bit;  ///< 0 in a leaf.
    std::uint64_t word;
    Ptr left, right;
};

}  // namespace tipls
