#pragma once

#include <cstdint>

#include "analysis/dataflow/framework/node_equations.hpp"
#include "analysis/solver/equation_system.hpp"

namespace tipls {

/// How often the value of one unknown may grow. Real programs stay below ten, but loops that are
/// nested 200 deep may need 200.
constexpr std::uint8_t max_growths = 250;

/// NodeEquations that take linear time to solve. A loop such as `a = b; b = c; c = d; …` needs one
/// iteration for each of its statements, and so does a ladder of `goto`s. So a value that has grown
/// too often goes straight to the top, which claims nothing and therefore holds for every run.
template <Analysis A>
class BoundedEquations : public NodeEquations<A> {
public:
    using Value = typename A::Domain;

    BoundedEquations(const Flow& of, A solved) : NodeEquations<A>{of, std::move(solved)} {}

    /// Transfer functions are monotone, so `computed` covers `old` without a join.
    Value merge(NodeId node, const Value& old, const Value& computed) {
        std::uint8_t& growths = growths_[node];
        if (old == Value{}) growths = 0;
        if (growths < max_growths && computed != old) ++growths;
        return growths < max_growths ? computed : join(top(), computed);
    }

    /// False once a value has been sent to the top.
    bool is_exact() const { return is_exact_; }

private:
    /// An analysis that has no top is solved exactly, however long that takes.
    Value top() {
        is_exact_ = false;
        if constexpr (LatticeWithTop<Value>) {
            return Value::top();
        } else if constexpr (HasTop<A>) {
            return this->analysis.top(this->flow);
        } else {
            return {};
        }
    }

    UnknownTable<NodeId, std::uint8_t> growths_;
    bool is_exact_ = true;
};

}  // namespace tipls
