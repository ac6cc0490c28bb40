#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "analysis/cfg/graph.hpp"
#include "analysis/semantics/effects.hpp"
#include "analysis/semantics/terms.hpp"

namespace tipls {

class Function;
class Node;

/// A function's graph together with the effects of its nodes under one MemoryModel.
/// This is all that an analysis sees of a program.
class Flow {
public:
    /// Costs a pass over the function, and is valid until the function changes.
    Flow(const Function& function, const MemoryModel& model);

    const Function& function() const { return function_; }
    const Graph& graph() const { return graph_; }
    const MemoryModel& model() const { return model_; }
    /// Whether it is the function's own, which knows nothing of what pointers and calls touch.
    bool assumes_the_worst() const;
    Node node(NodeId id) const;
    /// The exit reads the variables that are live at a fragment's exit.
    const Effects& effects(NodeId id) const { return effects_[id]; }

    IdSet variables_and_cells() const { return model_.scope().variables() | model_.all_cells(); }
    /// The variables and cells on which a term's value depends.
    IdSet reads_of(TermId term) const;
    /// Those of `terms`, which are part of `universe`, whose value `writes` may change.
    IdSet spoiled_by(const IdSet& writes, const IdSet& terms, const TermUniverse& universe) const;
    const TermUniverse& all_terms() const;

private:
    friend class Function;

    /// Works out a node's effects again, and returns whether they changed.
    bool refresh(NodeId id);
    Effects effects_of_exit() const;
    void index_loads();

    const Function& function_;
    const Graph& graph_;
    const MemoryModel& model_;
    std::vector<Effects> effects_;
    /// A load that is missing here may read any cell.
    std::unordered_map<TermId, IdSet> reads_of_loads_;
    /// Those loads by each cell that they read, and apart from them the ones that read many.
    std::unordered_map<VariableId, IdSet> loads_reading_;
    IdSet wide_loads_;
    mutable std::optional<TermUniverse> all_terms_;
};

/// One node of a Flow, as a transfer function sees it.
class Node {
public:
    Node(const Flow& flow, NodeId id) : flow_(flow), id_(id) {}

    NodeId id() const { return id_; }
    const Flow& flow() const { return flow_; }
    /// Null for the entry and the exit.
    const Statement* leaf() const { return flow_.graph().leaf(id_); }
    const Effects& effects() const { return flow_.effects(id_); }

    const IdSet& reads() const { return effects().reads; }
    const IdSet& writes() const { return effects().writes; }
    IdSet overwrites() const {
        return effects().overwrites == no_id ? IdSet{} : IdSet{effects().overwrites};
    }
    bool must_run() const { return effects().must_run(); }
    /// Whether it surely makes a call that does not return.
    bool never_completes() const;
    /// Whether it is a variable that keeps its value while the node's expressions are evaluated, so
    /// that what is known before the node holds where it is read. In `f(&x) + x` it does not.
    bool is_steady(const Expr& expr) const {
        return expr.meaning == Meaning::variable && !effects().writes_meanwhile.contains(expr.id);
    }
    /// The `e` of `assert e;`, which holds in every run that gets past the node. Otherwise null.
    const Expr* asserted() const {
        const bool asserts = leaf() != nullptr && leaf()->kind == StatementKind::assertion;
        return asserts && !effects().is_opaque ? leaf()->exprs.data() : nullptr;
    }

    /// Those of `terms` whose value this node may change.
    IdSet spoils(const IdSet& terms, const TermUniverse& universe) const {
        return flow_.spoiled_by(writes(), terms, universe);
    }
    /// The terms that it surely evaluates while they have the value they had before the node.
    IdSet evaluates(const TermUniverse& universe) const;

private:
    const Flow& flow_;
    NodeId id_;
};

inline Node Flow::node(NodeId id) const {
    return {*this, id};
}

}  // namespace tipls
