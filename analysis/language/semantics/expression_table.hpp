#pragma once

#include <array>
#include <vector>

#include "analysis/base/compact.hpp"
#include "analysis/language/semantics/scope.hpp"

namespace tipls {

using ExpressionSet = IdSet<ExpressionId>;

/// The expressions that an analysis tracks, indexed by what they read.
struct ExpressionUniverse {
    ExpressionSet all;
    ExpressionSet loads;                    ///< The expressions that read memory.
    std::vector<ExpressionSet> mentioning;  ///< For each VariableId, the expressions that use it.
    std::vector<bool> is_member;            ///< `all` again, by ExpressionId, for a quicker lookup.

    bool contains(ExpressionId id) const { return id < is_member.size() && is_member[id]; }
};

/// Gives equal expressions of one function the same ExpressionId, as its statements come and go.
class ExpressionTable {
public:
    explicit ExpressionTable(Language language);
    ExpressionTable(const ExpressionTable&) = delete;
    ExpressionTable& operator=(const ExpressionTable&) = delete;

    /// Sets or clears the `id` of each expression in a leaf whose names are resolved. Both add to
    /// `affected` the other nodes that hold an expression which has just joined or left repeated().
    void add(const Statement& leaf, std::vector<NodeId>& affected);
    void remove(const Statement& leaf, std::vector<NodeId>& affected);
    /// Frees the ids of the expressions that no longer occur. No fact may still hold such an id.
    void recycle();

    VariableSet variables_of(ExpressionId id) const;
    bool reads_memory(ExpressionId id) const { return entries_[id].key.reads_memory; }
    /// The expressions that occur twice or more. Tracking these alone keeps large functions linear.
    const ExpressionUniverse& repeated() const { return repeated_; }
    void set_member(ExpressionUniverse& universe, ExpressionId id, bool is_member) const;

private:
    /// A word is a name that is no variable: a field, a function or `M`.
    enum class Operand : std::uint8_t { none, literal, variable, word, expression };
    /// What makes two expressions equal.
    struct Key {
        std::array<std::int64_t, 2> numbers{};  ///< Each operand's value or id.
        std::array<Operand, 2> operands{};
        ExprKind kind = ExprKind::null;
        Operator op = Operator::none;
        bool reads_memory = false;
        bool operator==(const Key&) const = default;
    };
    struct Entry {
        Key key;
        std::uint32_t occurrences = 0;
        /// The sum of the ids of the nodes where it occurs. With one occurrence, that is its node.
        std::uint32_t node_sum = 0;
        /// The earliest expression that has this one as its first subexpression. It is kept here
        /// and not in the index, which in a huge function is too large for the processor's cache.
        ExpressionId first_parent = no_id;
    };
    // KeyHash and SameKey let the index hold ids alone, and still be searched by key.
    struct KeyHash {
        const IdPool<ExpressionId, Entry>* entries;
        std::size_t operator()(const Key& key) const { return hash(key); }
        std::size_t operator()(ExpressionId id) const { return hash((*entries)[id].key); }
    };
    struct SameKey {
        using is_transparent = void;
        const IdPool<ExpressionId, Entry>* entries;
        bool operator()(ExpressionId a, ExpressionId b) const { return a == b; }
        bool operator()(ExpressionId id, const Key& key) const { return (*entries)[id].key == key; }
    };

    static std::size_t hash(const Key& key);
    bool is_operation(const Expr& expr) const;
    ExpressionId intern(const Expr& expr);
    ExpressionId find_or_add(const Key& key);

    Language language_;
    IdPool<ExpressionId, Entry> entries_;
    IdIndex<ExpressionId, KeyHash, SameKey> index_;
    ExpressionUniverse repeated_;
    bool has_unused_ = false;
};

}  // namespace tipls
