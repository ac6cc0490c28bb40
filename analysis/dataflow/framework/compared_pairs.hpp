#pragma once

#include <map>
#include <variant>

#include "analysis/language/cfg/flow.hpp"

namespace tipls {

/// Gives a made-up variable to each pair of values that a function's tests compare.
/// A bare test `e` compares e with 0, and the pair (x, 0) has the id of the variable x itself.
class ComparedPairs {
public:
    struct Pair {
        VariableId id;
        bool is_swapped;  ///< The id is that of the pair in the other order.
    };

    explicit ComparedPairs(const Flow& flow) : flow_(flow) {}
    void update(NodeId node);

    /// A null `right` stands for 0. Finds nothing if a side loads from memory or calls a function.
    std::optional<Pair> find(const Expr& left, const Expr* right) const;
    /// The pairs with a side that depends on one of these variables.
    VariableSet reading(const VariableSet& variables) const;

private:
    using Side = std::variant<std::int64_t, VariableId, ExpressionId>;

    void add(const Expr& left, const Expr* right);
    std::optional<Side> side_of(const Expr* written) const;

    const Flow& flow_;
    std::map<std::pair<Side, Side>, VariableId> ids_;
    std::unordered_map<VariableId, VariableSet> by_variable_;
};

}  // namespace tipls
