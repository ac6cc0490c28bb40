#pragma once

#include <cstdint>
#include <map>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "analysis/language/cfg/flow.hpp"

namespace tipls {

enum AssignmentId : std::uint32_t {};
using AssignmentSet = IdSet<AssignmentId>;

struct Assignment {
    VariableId target;
    const Expr* value;  ///< That of its first occurrence, without parentheses.
};

/// Numbers the assignments `x = e` after which x equals e: e is a literal, a name or a reusable
/// expression, and does not depend on x. Equal ones share an id, and keep it when they are deleted.
class Assignments {
public:
    explicit Assignments(const Flow& flow) : flow_(flow) {}
    void update(NodeId node);

    /// The assignment must still occur.
    Assignment operator[](AssignmentId id) const;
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

protected:
    bool has_only_copies_ = false;

private:
    /// The target, and what tells a right-hand side from all others.
    using Key = std::tuple<VariableId, ExprKind, Meaning, VariableId, ExpressionId, std::int64_t>;
    using ByVariable = std::unordered_map<VariableId, AssignmentSet>;
    struct Occurrences {
        std::vector<NodeId> nodes;
        mutable NodeId first = no_id;  ///< Sought when it is asked for.
    };

    AssignmentId number(const Node& node);
    static AssignmentSet look_up(const ByVariable& index, const VariableSet& keys,
                                 const AssignmentSet& among);

    const Flow& flow_;
    std::map<Key, AssignmentId> ids_;
    std::vector<Occurrences> occurrences_;
    std::vector<AssignmentId> at_node_;
    AssignmentSet all_, copies_, pure_;
    ByVariable assigning_, involving_;
};

/// Numbers just the assignments `x = y`, which in a long function is much cheaper.
struct Copies : Assignments {
    explicit Copies(const Flow& flow) : Assignments(flow) { has_only_copies_ = true; }
};

}  // namespace tipls
