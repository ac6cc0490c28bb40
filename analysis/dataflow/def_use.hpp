#pragma once

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "analysis/dataflow/facts.hpp"

namespace tipls {

/// The chains between the nodes that may write a variable and those that may read what they wrote.
/// All lists are in source order. Ask for it as `facts.get<DefUse>()`.
class DefUse {
public:
    explicit DefUse(Facts& facts) : facts_(facts) {}

    /// The nodes whose write the reader may see. The entry stands for the variable's first value.
    std::vector<NodeId> definitions_of(VariableId variable, NodeId reader);
    /// The nodes that may see what the writer wrote. The first call works out all chains.
    const std::vector<NodeId>& uses_of(VariableId variable, NodeId writer);

private:
    using Uses = std::map<std::pair<VariableId, NodeId>, std::vector<NodeId>>;

    Uses all_uses();

    Facts& facts_;
    std::optional<Uses> uses_;
};

/// The same as DefUse::definitions_of, by a walk back from the reader. For a single question that
/// is linear, whereas the definitions of all variables may be quadratic in number.
std::vector<NodeId> search_definitions(VariableId variable, const Node& reader);

}  // namespace tipls
