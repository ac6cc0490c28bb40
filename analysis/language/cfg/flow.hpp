#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "analysis/language/cfg/graph.hpp"
#include "analysis/language/semantics/effects.hpp"
#include "analysis/language/semantics/expression_table.hpp"
#include "analysis/language/syntax/views.hpp"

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

    const VariableSet& variables() const { return model_.scope().variables(); }
    VariableSet variables_and_cells() const { return variables() | model_.all_cells(); }
    /// The variables and cells on which a term's value depends.
    VariableSet reads_of(ExpressionId term) const;
    /// Those of `terms`, which are part of `universe`, whose value `writes` may change.
    ExpressionSet killed_by(const VariableSet& writes, const ExpressionSet& terms,
                            const ExpressionUniverse& universe) const;
    const ExpressionUniverse& all_expressions() const;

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
    std::unordered_map<ExpressionId, VariableSet> reads_of_loads_;
    /// Those loads by each cell that they read, and apart from them the ones that read many.
    std::unordered_map<VariableId, ExpressionSet> loads_reading_;
    ExpressionSet wide_loads_;
    mutable std::optional<ExpressionUniverse> all_expressions_;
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

    const VariableSet& reads() const { return effects().reads; }
    const VariableSet& writes() const { return effects().writes; }
    /// writes() without the cells of memory.
    VariableSet written_variables() const { return writes() & flow_.variables(); }
    VariableSet overwrites() const {
        return effects().overwrites == no_id ? VariableSet{} : VariableSet{effects().overwrites};
    }
    bool must_run() const { return effects().must_run(); }
    /// Whether it surely makes a call that does not return.
    bool never_completes() const;
    /// Whether it is a variable that keeps its value while the node's expressions are evaluated, so
    /// that what is known before the node holds where it is read. In `f(&x) + x` it does not.
    bool is_unchanged_by_calls(const Expr& expr) const {
        return expr.meaning == Meaning::variable &&
               !effects().written_by_calls.contains(expr.variable);
    }
    /// The `e` of `x = e;`, where x is a variable. Otherwise null.
    const Expr* assigned_value() const {
        const bool assigns = effects().overwrites != no_id && ast::Assignment::matches(*leaf());
        return assigns ? &ast::Assignment(*leaf()).value() : nullptr;
    }
    /// The condition of a branch or loop, if it has no error. Otherwise null.
    const Expr* condition() const { return condition_of(StatementKind::test); }
    /// The `e` of `assert e;`, which holds in every run that gets past the node. Otherwise null.
    const Expr* asserted() const { return condition_of(StatementKind::assertion); }

    /// Those of `terms` whose value this node may change.
    ExpressionSet kills(const ExpressionSet& terms, const ExpressionUniverse& universe) const {
        return flow_.killed_by(writes(), terms, universe);
    }
    /// The terms that it surely evaluates while they have the value they had before the node.
    ExpressionSet evaluates(const ExpressionUniverse& universe) const;

private:
    const Expr* condition_of(StatementKind kind) const {
        if (leaf() == nullptr || leaf()->kind != kind || effects().is_opaque) return nullptr;
        const ast::Test test(*leaf());
        return test.has_condition() ? &test.condition() : nullptr;
    }

    const Flow& flow_;
    NodeId id_;
};

inline Node Flow::node(NodeId id) const {
    return {*this, id};
}

}  // namespace tipls
