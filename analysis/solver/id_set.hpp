#pragma once

#include <bit>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <vector>

namespace tipls {

/// A set of small numbers that is cheap to copy. The first 64 are one machine word. The others
/// live in an immutable Patricia trie of words, so that the nearly equal sets of neighbouring
/// program points share their memory, and an operation skips whatever its operands share.
class IdSet {
public:
    using Id = std::uint32_t;

    /// A leaf holds one word. A branch holds the words whose indices start with its prefix.
    struct Trie {
        Id prefix;
        Id branching_bit;  ///< 0 in a leaf.
        std::uint64_t word;
        std::shared_ptr<const Trie> left, right;
    };

    IdSet() = default;
    IdSet(std::initializer_list<Id> ids);

    bool empty() const { return low_ == 0 && !high_; }
    bool contains(Id id) const { return id < 64 ? (low_ >> id & 1) != 0 : high_contains(id); }
    bool intersects(const IdSet& other) const;
    /// Costs no more for a set that is much larger.
    bool has_more_than(std::size_t count) const;
    void insert(Id id);
    void erase(Id id);
    void set(Id id, bool is_member) { is_member ? insert(id) : erase(id); }

    IdSet& operator|=(const IdSet& other);
    IdSet& operator&=(const IdSet& other);
    IdSet& operator-=(const IdSet& other);
    friend IdSet operator|(IdSet a, const IdSet& b) { return a |= b; }
    friend IdSet operator&(IdSet a, const IdSet& b) { return a &= b; }
    friend IdSet operator-(IdSet a, const IdSet& b) { return a -= b; }
    bool operator==(const IdSet& other) const;

    /// In ascending order. `visit` must not change this set.
    template <class Visit>
    void for_each(Visit&& visit) const {
        visit_word(0, low_, visit);
        visit_trie(high_.get(), visit);
    }
    std::vector<Id> elements() const;

private:
    bool high_contains(Id id) const;

    template <class Visit>
    static void visit_word(Id index, std::uint64_t word, Visit& visit) {
        for (; word != 0; word &= word - 1) visit(Id{index * 64 + std::countr_zero(word)});
    }

    template <class Visit>
    static void visit_trie(const Trie* trie, Visit& visit) {
        if (trie == nullptr) return;
        visit_word(trie->prefix, trie->word, visit);
        visit_trie(trie->left.get(), visit);
        visit_trie(trie->right.get(), visit);
    }

    std::uint64_t low_ = 0;
    std::shared_ptr<const Trie> high_;
};

}  // namespace tipls
