#pragma once

#include <map>
#include <optional>
#include <unordered_map>
#include <utility>

#include "analysis/dataflow/facts.hpp"
#include "analysis/dataflow/signs.hpp"

namespace tipls {

/// Numbers the pairs of values that a function's tests compare. A bare test `e` compares e with 0,
/// and a variable's own id stands for its pair with 0.
class ComparedPairs {
public:
    struct Pair {
        VariableId id;
        bool is_swapped;  ///< The id is that of the pair in the other order.
    };

    explicit ComparedPairs(const Flow& flow);

    /// `right` is null for 0. Nothing if a side may change without a variable being written.
    std::optional<Pair> find(const Expr& left, const Expr* right) const;
    /// The pairs with a side that depends on one of these variables.
    IdSet reading(const IdSet& variables) const;

private:
    enum class Kind : std::uint8_t { constant, variable, term };
    using Side = std::pair<Kind, std::int64_t>;

    void add(const Expr& left, const Expr* right);
    std::optional<Side> side_of(const Expr* written) const;

    const Flow& flow_;
    std::map<std::pair<Side, Side>, VariableId> ids_;
    std::unordered_map<VariableId, IdSet> by_variable_;
};

/// For only those runs that have not yet written one variable, how each ComparedPair may be
/// ordered, as the sign of its difference. So after `if (a > b) x = 1;`, no such run takes a second
/// `if (a > b)`.
/// Blind spot: it goes by the form of the two sides, and does not follow loads or calls.
struct UnwrittenOutcomes {
    using Domain = Environment<Sign>;
    static constexpr Direction direction = Direction::forward;

    Domain boundary() const { return Domain::top(); }
    Domain transfer(const Node& node, Domain orders) const;
    Domain assume(const Node& test, bool outcome, Domain orders) const;

    /// The bottom if this expression of the node cannot have that outcome.
    Domain given(const Expr& condition, bool outcome, const Node& node, Domain orders) const;

    const ComparedPairs& pairs;
    VariableId variable;
};

}  // namespace tipls
