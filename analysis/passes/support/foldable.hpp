#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "analysis/dataflow/analysis.hpp"
#include "analysis/dataflow/environment.hpp"
#include "analysis/syntax/syntax_tree.hpp"

namespace tipls {

/// A value that can be written into the program.
struct Literal {
    std::int64_t number = 0;
    bool is_truth = false;  ///< It is the outcome of a test.

    /// `true` and `false` in SIP and WHILE.
    std::string spelling_in(const Notation& notation) const;
    bool operator==(const Literal&) const = default;
};

/// The flat lattice of literals.
struct MaybeLiteral {
    bool has_value = false;
    std::optional<Literal> literal;

    static MaybeLiteral any() { return {true, std::nullopt}; }
    bool operator==(const MaybeLiteral&) const = default;
    friend MaybeLiteral join(const MaybeLiteral& a, const MaybeLiteral& b) {
        if (!a.has_value || !b.has_value) return a.has_value ? a : b;
        return a == b ? a : any();
    }
};

/// Constant propagation for rewriting. It differs from Constants in that it gives up on a value
/// once any step towards it has left 32 bits, and remembers which values are truths.
struct Foldable {
    using Domain = Environment<MaybeLiteral>;
    static constexpr Direction direction = Direction::forward;

    Domain boundary() const { return Domain::top(); }
    Domain transfer(const Node& node, Domain values) const;
    Domain assume(const Node& test, bool outcome, Domain values) const;

    /// The values that hold all through the node, whatever it calls.
    static Domain during(const Node& node, Domain before);
    /// If this gives a literal, evaluating the expression does nothing else.
    static std::optional<Literal> fold(const Expr& expr, const Domain& values);
};

}  // namespace tipls
