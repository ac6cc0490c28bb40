#pragma once

#include <boost/smart_ptr/intrusive_ptr.hpp>
#include <boost/smart_ptr/intrusive_ref_counter.hpp>
#include <cstdint>

namespace tipls {

/// A set of numbers as a persistent Patricia trie of 64-bit words. Null is the empty set.
/// A leaf holds one word. A branch holds the words whose indices start with its prefix.
///
/// Tries are many, so each holds its own reference count. No two threads may share one.
struct WordTrie : boost::intrusive_ref_counter<WordTrie, boost::thread_unsafe_counter> {
    using Ptr = boost::intrusive_ptr<WordTrie>;
    enum class Operation : std::uint8_t { set_union, intersection, difference };

    /// A leaf.
    WordTrie(std::uint32_t index, std::uint64_t bits) : prefix(index), word(bits) {}
    /// A branch. The indices in `low` must come before those in `high`.
    WordTrie(Ptr low, Ptr high);

    static Ptr singleton(std::uint32_t number);
    /// Up to 64 numbers in a row. The first must be a multiple of 64.
    static Ptr run(std::uint32_t first, std::uint32_t count);
    /// Returns one of its operands whenever it can, so that nearly equal sets share their memory.
    static Ptr combine(const Ptr& a, const Ptr& b, Operation operation);
    /// Changes the nodes in place as far as no other trie shares them, and copies the rest.
    static void insert(Ptr& trie, std::uint32_t number);
    static bool contains(const WordTrie* trie, std::uint32_t number);
    static bool equal(const WordTrie* a, const WordTrie* b);
    /// Adds the number of members to `counted`, but stops once the sum is above `enough`.
    static std::size_t count(const WordTrie* trie, std::size_t counted, std::size_t enough);

    /// 0 in a leaf.
    std::uint32_t branching_bit() const { return (std::uint32_t{1} << height) / 2; }

    std::uint32_t prefix : 26;
    std::uint32_t height : 6 = 0;
    std::uint64_t word = 0;
    Ptr left, right;
};

}  // namespace tipls
