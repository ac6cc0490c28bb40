#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "analysis/language/cfg/flow.hpp"

namespace tipls {

/// Numbers the assignments of a function in the order of their first occurrences.
enum AssignmentId : std::uint32_t {};
using AssignmentSet = IdSet<AssignmentId>;

struct Assignment {
    VariableId target;
    const Expr* value;       ///< Without parentheses.
    const Statement* first;  ///< Its first occurrence.
};

/// The assignments `x = e` after which x equals e: e is a literal, a name or a reusable expression,
/// and does not depend on x. Equal ones share an id.
class Assignments {
public:
    explicit Assignments(const Flow& flow);

    const Assignment& operator[](AssignmentId id) const { return assignments_[id]; }
    /// The id of the assignment at this node, or no_id.
    AssignmentId at(NodeId node) const { return at_node_[node]; }
    /// The node's assignment as a set, which is empty unless the assignment is one of `among`.
    AssignmentSet made_by(const Node& node, const AssignmentSet& among) const;

    const AssignmentSet& all() const { return all_; }
    /// The assignments of the form `x = y`.
    const AssignmentSet& copies() const { return copies_; }
    /// The assignments that neither load nor may trap.
    const AssignmentSet& pure() const { return pure_; }

    /// The members of `among` whose target is one of `variables`.
    AssignmentSet assigning(const VariableSet& variables, const AssignmentSet& among) const;
    /// The members of `among` whose target or value may change when `cells` are written.
    AssignmentSet involving(const VariableSet& cells, const AssignmentSet& among) const;

private:
    using Index = std::unordered_map<VariableId, AssignmentSet>;

    static AssignmentSet look_up(const Index& index, const VariableSet& keys,
                                 const AssignmentSet& among);

    std::vector<Assignment> assignments_;
    std::vector<AssignmentId> at_node_;
    AssignmentSet all_, copies_, pure_;
    Index assigning_, involving_;
};

}  // namespace tipls
