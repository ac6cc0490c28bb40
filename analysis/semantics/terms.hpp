#pragma once

#include <tsl/robin_set.h>

#include <array>
#include <vector>

#include "analysis/semantics/scope.hpp"

namespace tipls {

/// A term is an operation or load whose value could be reused, such as `a + b` or `*p`. All its
/// occurrences in a function have one TermId. Like a VariableId, it depends on past edits.
using TermId = std::uint32_t;

/// The expression's TermId, or no_id. Parentheses have none: ask what is inside.
TermId term_of(const Expr& expr);

/// A choice of terms for an analysis to track, indexed by what they read.
struct TermUniverse {
    IdSet terms;
    IdSet loads;                    ///< Those that read memory.
    std::vector<IdSet> mentioning;  ///< By VariableId.
};

/// Numbers the terms of one function as its statements come and go.
class Terms {
public:
    explicit Terms(Language language);
    Terms(const Terms&) = delete;
    Terms& operator=(const Terms&) = delete;

    /// Sets the `id` of each term in a resolved leaf. Both return the other nodes in which a term
    /// has thereby begun or ceased to be repeated.
    IdSet add(const Statement& leaf);
    IdSet remove(const Statement& leaf);
    /// Frees the ids of the terms that occur no more. No fact may still hold one.
    void recycle();

    IdSet variables_of(TermId term) const;
    bool reads_memory(TermId term) const { return terms_[term].reads_memory; }

    /// The terms that occur twice or more. Tracking these alone keeps large functions linear.
    const TermUniverse& repeated() const { return repeated_; }
    /// Costs a pass over all terms.
    TermUniverse all() const;

private:
    enum class OperandKind : std::uint8_t { none, constant, variable, other_name, term };

    struct Shape {
        std::array<std::int64_t, 2> operands{};
        std::array<OperandKind, 2> operand_kinds{};
        ExprKind kind = ExprKind::null;
        Operator op = Operator::none;

        bool operator==(const Shape&) const = default;
    };

    struct Term {
        Shape shape;
        std::uint32_t occurrences = 0;
        /// Of the occurrences' nodes. When only one is left, this is its node.
        std::uint32_t node_sum = 0;
        bool reads_memory = false;
    };

    // These let the index hold ids alone, and still be searched by shape.
    struct ShapeHash {
        const IdPool<Term>* terms;

        std::size_t operator()(const Shape& shape) const { return hash(shape); }
        std::size_t operator()(TermId id) const { return hash((*terms)[id].shape); }
    };
    struct SameShape {
        using is_transparent = void;
        const IdPool<Term>* terms;

        bool operator()(TermId a, TermId b) const { return a == b; }
        bool operator()(TermId id, const Shape& shape) const { return (*terms)[id].shape == shape; }
    };

    static std::size_t hash(const Shape& shape);
    bool is_operation(const Expr& expr) const;
    TermId intern(const Expr& expr);
    void set_member(TermUniverse& universe, TermId term, bool is_member) const;

    Language language_;
    IdPool<Term> terms_;
    tsl::robin_set<TermId, ShapeHash, SameShape> index_;
    TermUniverse repeated_;
    IdSet unused_;
};

}  // namespace tipls
