#include "analysis/base/word_trie.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace tipls {
namespace {

std::uint64_t combine_words(std::uint64_t a, std::uint64_t b, WordTrie::Operation operation) {
    if (operation == WordTrie::Operation::set_union) return a | b;
    return operation == WordTrie::Operation::intersection ? a & b : a & ~b;
}

WordTrie::Ptr trie_leaf(std::uint32_t index, std::uint64_t word) {
    return word == 0 ? nullptr : new WordTrie(index, word);
}

std::uint32_t bits_above(std::uint32_t index, std::uint32_t bit) {
    return index & ~(2 * bit - 1);
}

bool trie_covers(const WordTrie& outer, const WordTrie& inner) {
    return outer.branching_bit() > inner.branching_bit() &&
           bits_above(inner.prefix, outer.branching_bit()) == outer.prefix;
}

/// The branch over two tries that have no index in common.
WordTrie::Ptr trie_branch(const WordTrie::Ptr& a, const WordTrie::Ptr& b) {
    if (!a || !b) return a ? a : b;
    return a->prefix < b->prefix ? new WordTrie(a, b) : new WordTrie(b, a);
}

}  // namespace

WordTrie::WordTrie(Ptr low, Ptr high) : prefix(0), left(std::move(low)), right(std::move(high)) {
    height = std::bit_width<std::uint32_t>(left->prefix ^ right->prefix);
    prefix = bits_above(left->prefix, branching_bit());
}

WordTrie::Ptr WordTrie::singleton(std::uint32_t number) {
    return trie_leaf(number / 64, std::uint64_t{1} << number % 64);
}

WordTrie::Ptr WordTrie::run(std::uint32_t first, std::uint32_t count) {
    return trie_leaf(first / 64, count < 64 ? (std::uint64_t{1} << count) - 1 : ~std::uint64_t{0});
}

WordTrie::Ptr WordTrie::combine(const Ptr& a, const Ptr& b, Operation operation) {
    static const Ptr none;
    if (a == b) return combine_words(1, 1, operation) != 0 ? a : none;
    if (!a) return combine_words(0, 1, operation) != 0 ? b : none;
    if (!b) return combine_words(1, 0, operation) != 0 ? a : none;

    const bool aligned = a->prefix == b->prefix && a->branching_bit() == b->branching_bit();
    if (aligned && a->branching_bit() == 0) {
        const std::uint64_t word = combine_words(a->word, b->word, operation);
        if (word == a->word) return a;
        return word == b->word ? b : trie_leaf(a->prefix, word);
    }
    if (!aligned && !trie_covers(*a, *b) && !trie_covers(*b, *a)) {
        return trie_branch(combine(a, none, operation), combine(none, b, operation));
    }

    const std::uint32_t bit = std::max(a->branching_bit(), b->branching_bit());
    const auto half = [bit](const Ptr& trie, bool upper) -> const Ptr& {
        if (trie->branching_bit() == bit) return upper ? trie->right : trie->left;
        return ((trie->prefix & bit) != 0) == upper ? trie : none;
    };
    const Ptr left = combine(half(a, false), half(b, false), operation);
    const Ptr right = combine(half(a, true), half(b, true), operation);
    if (left == half(a, false) && right == half(a, true)) return a;
    if (left == half(b, false) && right == half(b, true)) return b;
    return trie_branch(left, right);
}

void WordTrie::insert(Ptr& trie, std::uint32_t number) {
    const std::uint32_t index = number / 64;
    const bool is_unshared = trie && trie->use_count() == 1;
    const std::uint32_t bit = trie ? trie->branching_bit() : 0;
    if (is_unshared && bit == 0 && index == trie->prefix) {
        trie->word |= std::uint64_t{1} << number % 64;
    } else if (is_unshared && bit != 0 && bits_above(index, bit) == trie->prefix) {
        insert((index & bit) != 0 ? trie->right : trie->left, number);
    } else if (!contains(trie.get(), number)) {
        trie = combine(trie, singleton(number), Operation::set_union);
    }
}

bool WordTrie::contains(const WordTrie* trie, std::uint32_t number) {
    const std::uint32_t index = number / 64;
    while (trie != nullptr && trie->branching_bit() != 0) {
        trie = ((index & trie->branching_bit()) != 0 ? trie->right : trie->left).get();
    }
    return trie != nullptr && trie->prefix == index && (trie->word >> number % 64 & 1) != 0;
}

/// A set has only one shape, so equal sets are equal tries.
bool WordTrie::equal(const WordTrie* a, const WordTrie* b) {
    if (a == b) return true;
    return a != nullptr && b != nullptr && a->prefix == b->prefix && a->word == b->word &&
           equal(a->left.get(), b->left.get()) && equal(a->right.get(), b->right.get());
}

std::size_t WordTrie::count(const WordTrie* trie, std::size_t counted, std::size_t enough) {
    if (trie == nullptr || counted > enough) return counted;
    counted = count(trie->left.get(), counted + std::popcount(trie->word), enough);
    return count(trie->right.get(), counted, enough);
}

}  // namespace tipls
