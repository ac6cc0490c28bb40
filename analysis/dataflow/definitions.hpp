#pragma once

#include <cstdint>
#include <vector>

#include "analysis/cfg/flow.hpp"

namespace tipls {

/// Those of one variable are neighbours, in source order, which keeps sets of them compact.
using DefinitionId = std::uint32_t;

/// A node that may write a variable. The entry stands for the value that the variable starts with.
struct Definition {
    VariableId variable;
    NodeId node;
};

/// Numbers the definitions of a function's variables.
class Definitions {
public:
    explicit Definitions(const Flow& flow);

    const Definition& operator[](DefinitionId id) const { return definitions_[id]; }
    const IdSet& of(VariableId variable) const { return of_variable_[variable]; }
    IdSet made_by(NodeId node) const;
    IdSet all() const;

private:
    std::vector<Definition> definitions_;
    std::vector<IdSet> of_variable_;
    std::vector<std::vector<DefinitionId>> of_node_;
};

}  // namespace tipls
