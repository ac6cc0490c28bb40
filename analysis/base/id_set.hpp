#pragma once

#include <bit>
#include <initializer_list>
#include <vector>

#include "analysis/base/ids.hpp"
#include "analysis/base/word_trie.hpp"

namespace tipls {

/// A set of ids that is cheap to copy. The first 64 ids are the bits of one machine word. The
/// others live in a WordTrie, so that the nearly equal sets of neighbouring program points share
/// their memory, and an operation skips whatever its operands share.
template <Identifier Id>
class IdSet {
public:
    IdSet() = default;
    IdSet(std::initializer_list<Id> ids) {
        for (const Id id : ids) insert(id);
    }

    static IdSet below(Id limit) {
        IdSet ids;
        ids.low_ = limit < 64 ? (std::uint64_t{1} << limit) - 1 : ~std::uint64_t{0};
        for (std::uint32_t first = 64; first < limit; first += 64) {
            ids.high_ =
                WordTrie::combine(ids.high_, WordTrie::run(first, limit - first), set_union);
        }
        return ids;
    }

    bool empty() const { return low_ == 0 && !high_; }
    bool contains(Id id) const {
        return id < 64 ? (low_ >> id & 1) != 0 : WordTrie::contains(high_.get(), id);
    }
    bool intersects(const IdSet& other) const {
        return (low_ & other.low_) != 0 ||
               (high_ && other.high_ && WordTrie::combine(high_, other.high_, intersection));
    }
    /// Takes time in proportion to `count`, however large the set is.
    bool has_more_than(std::size_t count) const {
        return WordTrie::count(high_.get(), std::popcount(low_), count) > count;
    }

    void insert(Id id) {
        if (id < 64) {
            low_ |= std::uint64_t{1} << id;
        } else {
            WordTrie::insert(high_, id);
        }
    }
    void erase(Id id) {
        if (contains(id)) *this -= {id};
    }
    void set(Id id, bool is_member) { is_member ? insert(id) : erase(id); }

    IdSet& operator|=(const IdSet& other) {
        low_ |= other.low_;
        if (other.high_) high_ = WordTrie::combine(high_, other.high_, set_union);
        return *this;
    }
    IdSet& operator&=(const IdSet& other) {
        low_ &= other.low_;
        if (high_) high_ = WordTrie::combine(high_, other.high_, intersection);
        return *this;
    }
    IdSet& operator-=(const IdSet& other) {
        low_ &= ~other.low_;
        if (high_ && other.high_) high_ = WordTrie::combine(high_, other.high_, difference);
        return *this;
    }
    friend IdSet operator|(IdSet a, const IdSet& b) { return std::move(a |= b); }
    friend IdSet operator&(IdSet a, const IdSet& b) { return std::move(a &= b); }
    friend IdSet operator-(IdSet a, const IdSet& b) { return std::move(a -= b); }
    bool operator==(const IdSet& other) const {
        return low_ == other.low_ && WordTrie::equal(high_.get(), other.high_.get());
    }

    /// Visits the ids in ascending order. `visit` must not change this set.
    void for_each(auto&& visit) const {
        visit_word(0, low_, visit);
        visit_trie(high_.get(), visit);
    }
    std::vector<Id> elements() const {
        std::vector<Id> ids;
        for_each([&](Id id) { ids.push_back(id); });
        return ids;
    }

private:
    using enum WordTrie::Operation;

    static void visit_word(std::uint32_t index, std::uint64_t word, auto& visit) {
        for (; word != 0; word &= word - 1) visit(Id{index * 64 + std::countr_zero(word)});
    }
    static void visit_trie(const WordTrie* trie, auto& visit) {
        if (trie == nullptr) return;
        visit_word(trie->prefix, trie->word, visit);
        visit_trie(trie->left.get(), visit);
        visit_trie(trie->right.get(), visit);
    }

    std::uint64_t low_ = 0;
    WordTrie::Ptr high_;
};

}  // namespace tipls
