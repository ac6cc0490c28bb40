#pragma once

#include "analysis/dataflow/definitions.hpp"
#include "analysis/dataflow/facts.hpp"
#include "analysis/solver/set_lattices.hpp"

namespace tipls {

/// A definition reaches a point if some path from it gets there without overwriting its variable.
/// Blind spot: a store or call that may write a variable adds a definition, but ends no other.
struct Reaching {
    using Domain = MaySet;
    static constexpr Direction direction = Direction::forward;

    explicit Reaching(Facts& facts) : definitions(facts.get<Definitions>()) {}

    /// The entry's own transfer adds the (x,?) of each variable.
    Domain boundary() const { return {}; }

    IdSet kill(const Node& node, const IdSet& among) const {
        const VariableId variable = node.effects().overwrites;
        return variable == no_id ? IdSet{} : among & definitions.of(variable);
    }

    Domain transfer(const Node& node, Domain reaching) const {
        reaching -= kill(node, reaching);
        reaching |= definitions.made_by(node.id());
        return reaching;
    }

    const Definitions& definitions;
};

}  // namespace tipls
