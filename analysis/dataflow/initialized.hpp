#pragma once

#include "analysis/cfg/function.hpp"
#include "analysis/dataflow/analysis.hpp"
#include "analysis/solver/set_lattices.hpp"

namespace tipls {

/// A variable is initialised if it is a parameter, or every path has assigned to it. The inputs of
/// a fragment without declarations are not among them.
/// Blind spot: a write through a pointer does not count, since it may have gone elsewhere.
struct Initialized {
    using Domain = MustSet;
    static constexpr Direction direction = Direction::forward;

    explicit Initialized(const Flow& flow) : parameters(flow.function().parameter_ids()) {}

    Domain boundary() const { return parameters; }

    Domain transfer(const Node& node, Domain initialized) const {
        initialized |= node.overwrites();
        return initialized;
    }

    IdSet parameters;
};

}  // namespace tipls
