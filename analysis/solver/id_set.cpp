#include "analysis/solver/id_set.hpp"

#include <algorithm>

namespace tipls {
namespace {

using Trie = IdSet::Trie;
using TriePtr = std::shared_ptr<const Trie>;

/// A set operation, as what it does to two words of bits.
using WordOperation = std::uint64_t (*)(std::uint64_t, std::uint64_t);
constexpr WordOperation word_union = [](std::uint64_t a, std::uint64_t b) { return a | b; };
constexpr WordOperation word_intersection = [](std::uint64_t a, std::uint64_t b) { return a & b; };
constexpr WordOperation word_difference = [](std::uint64_t a, std::uint64_t b) { return a & ~b; };

TriePtr trie_leaf(IdSet::Id index, std::uint64_t word) {
    return word == 0 ? nullptr : std::make_shared<const Trie>(Trie{index, 0, word});
}

TriePtr trie_of(IdSet::Id id) {
    return trie_leaf(id / 64, std::uint64_t{1} << id % 64);
}

IdSet::Id bits_above(IdSet::Id index, IdSet::Id bit) {
    return index & ~(2 * bit - 1);
}

bool trie_covers(const Trie& outer, const Trie& inner) {
    return outer.branching_bit > inner.branching_bit &&
           bits_above(inner.prefix, outer.branching_bit) == outer.prefix;
}

/// The branch over two tries that have no index in common.
TriePtr trie_branch(const TriePtr& a, const TriePtr& b) {
    if (!a || !b) return a ? a : b;
    const IdSet::Id bit = std::bit_floor(a->prefix ^ b->prefix);
    const bool in_order = a->prefix < b->prefix;
    return std::make_shared<const Trie>(
        Trie{bits_above(a->prefix, bit), bit, 0, in_order ? a : b, in_order ? b : a});
}

/// Returns one of its operands wherever it can, which is what keeps sets shared.
TriePtr combine_tries(const TriePtr& a, const TriePtr& b, WordOperation operation) {
    static const TriePtr none;
    if (a == b) return operation(1, 1) != 0 ? a : none;
    if (!a) return operation(0, 1) != 0 ? b : none;
    if (!b) return operation(1, 0) != 0 ? a : none;

    const bool aligned = a->prefix == b->prefix && a->branching_bit == b->branching_bit;
    if (aligned && a->branching_bit == 0) {
        const std::uint64_t word = operation(a->word, b->word);
        if (word == a->word) return a;
        return word == b->word ? b : trie_leaf(a->prefix, word);
    }
    if (!aligned && !trie_covers(*a, *b) && !trie_covers(*b, *a)) {
        return trie_branch(combine_tries(a, none, operation), combine_tries(none, b, operation));
    }

    const IdSet::Id bit = std::max(a->branching_bit, b->branching_bit);
    const auto half = [bit](const TriePtr& trie, bool right) -> const TriePtr& {
        if (trie->branching_bit == bit) return right ? trie->right : trie->left;
        return ((trie->prefix & bit) != 0) == right ? trie : none;
    };
    const TriePtr left = combine_tries(half(a, false), half(b, false), operation);
    const TriePtr right = combine_tries(half(a, true), half(b, true), operation);
    if (left == half(a, false) && right == half(a, true)) return a;
    if (left == half(b, false) && right == half(b, true)) return b;
    return trie_branch(left, right);
}

/// Stops counting once it is past `enough`.
std::size_t count_in_trie(const Trie* trie, std::size_t counted, std::size_t enough) {
    if (trie == nullptr || counted > enough) return counted;
    counted = count_in_trie(trie->left.get(), counted + std::popcount(trie->word), enough);
    return count_in_trie(trie->right.get(), counted, enough);
}

/// A set has only one shape, so equal sets are equal tries.
bool equal_tries(const Trie* a, const Trie* b) {
    if (a == b) return true;
    return a != nullptr && b != nullptr && a->prefix == b->prefix && a->word == b->word &&
           equal_tries(a->left.get(), b->left.get()) && equal_tries(a->right.get(), b->right.get());
}

}  // namespace

IdSet::IdSet(std::initializer_list<Id> ids) {
    for (const Id id : ids) insert(id);
}

bool IdSet::high_contains(Id id) const {
    const Id index = id / 64;
    const Trie* trie = high_.get();
    while (trie != nullptr && trie->branching_bit != 0) {
        trie = ((index & trie->branching_bit) != 0 ? trie->right : trie->left).get();
    }
    return trie != nullptr && trie->prefix == index && (trie->word >> id % 64 & 1) != 0;
}

bool IdSet::intersects(const IdSet& other) const {
    return (low_ & other.low_) != 0 ||
           (high_ && other.high_ && combine_tries(high_, other.high_, word_intersection));
}

bool IdSet::has_more_than(std::size_t count) const {
    return count_in_trie(high_.get(), std::popcount(low_), count) > count;
}

void IdSet::insert(Id id) {
    if (id < 64) {
        low_ |= std::uint64_t{1} << id;
    } else if (!high_contains(id)) {
        high_ = combine_tries(high_, trie_of(id), word_union);
    }
}

void IdSet::erase(Id id) {
    if (id < 64) {
        low_ &= ~(std::uint64_t{1} << id);
    } else if (high_contains(id)) {
        high_ = combine_tries(high_, trie_of(id), word_difference);
    }
}

IdSet& IdSet::operator|=(const IdSet& other) {
    low_ |= other.low_;
    if (other.high_) high_ = combine_tries(high_, other.high_, word_union);
    return *this;
}

IdSet& IdSet::operator&=(const IdSet& other) {
    low_ &= other.low_;
    if (high_) high_ = combine_tries(high_, other.high_, word_intersection);
    return *this;
}

IdSet& IdSet::operator-=(const IdSet& other) {
    low_ &= ~other.low_;
    if (high_ && other.high_) high_ = combine_tries(high_, other.high_, word_difference);
    return *this;
}

bool IdSet::operator==(const IdSet& other) const {
    return low_ == other.low_ && equal_tries(high_.get(), other.high_.get());
}

std::vector<IdSet::Id> IdSet::elements() const {
    std::vector<Id> ids;
    for_each([&](Id id) { ids.push_back(id); });
    return ids;
}

}  // namespace tipls
