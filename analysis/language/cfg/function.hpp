#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "analysis/language/cfg/flow.hpp"
#include "analysis/language/cfg/statement_index.hpp"
#include "analysis/language/semantics/live_at_exit.hpp"

namespace tipls {

/// Never used again for another function of the same Program.
using FunctionId = std::uint64_t;

/// What edits have done to a function since somebody last asked.
struct Changes {
    /// The function is new, and the other members are not filled in.
    bool everything = true;
    /// The nodes that are new, or have other effects, terms or successors than before.
    NodeSet altered;
    /// A new node may have taken over one of these ids.
    NodeSet removed;
    /// The heads of the branches and loops around any of these.
    NodeSet enclosing;
    /// Covers the altered nodes, and the gaps where statements came or went. May be null.
    std::unique_ptr<MovingRange> region;
};

/// One function, or the fragment, which is all the statements outside functions: its names, terms,
/// graph and effects, patched edit by edit.
class Function {
public:
    /// `statement` is a function, or the file for the fragment.
    Function(FunctionId id, const Statement& statement, const SyntaxTree& tree,
             const FunctionNames& names);
    Function(const Function&) = delete;
    Function& operator=(const Function&) = delete;

    FunctionId id() const { return id_; }
    bool is_fragment() const { return statement_.kind == StatementKind::file; }
    /// Empty for the fragment.
    std::string_view name() const { return is_fragment() ? "" : statement_.exprs[0].text; }
    std::span<const Expr> parameters() const {
        return statement_.exprs.subspan(is_fragment() ? 0 : 1);
    }
    const VariableSet& parameter_ids() const { return parameter_ids_; }
    const Statement& statement() const { return statement_; }
    /// The list of its statements. The fragment's has the functions in between.
    const Statement& body() const { return is_fragment() ? statement_ : statement_.child(0); }
    const SyntaxTree& tree() const { return tree_; }

    const Scope& scope() const { return scope_; }
    const ExpressionTable& expressions() const { return terms_; }
    const Graph& graph() const { return graph_; }
    const StatementIndex& statement_index() const { return statement_index_; }
    const LiveAtExit& live_at_exit() const { return live_at_exit_; }
    /// Under the MemoryModel that assumes the worst.
    const Flow& flow() const { return flow_; }
    /// In source order. The first call after an edit costs a walk over the function.
    const std::vector<const Statement*>& leaves() const;
    std::size_t leaf_count() const { return graph_.size() - 2; }
    /// The entry, the leaves' nodes, and the exit.
    std::vector<NodeId> nodes_in_order() const;

    /// Whether an error leaves it open where control goes, so that no dataflow fact can be trusted.
    bool has_unreliable_cfg() const;

    // For Program, which tells each function of the edits that concern it.
    void apply(const Splice& splice);
    /// Functions of these names have come or gone. Returns whether any of them occurs here.
    bool reconsider(std::span<const std::string> names);
    void set_live_at_exit(LiveAtExit live);
    /// Returns whether that is news.
    bool set_doubted(bool is_doubted) {
        return std::exchange(is_doubted_, is_doubted) != is_doubted;
    }
    /// The caller must bring its facts up to date before the next edit.
    Changes take_changes();

private:
    bool unlink(std::span<const StatementPtr> removed, NodeSet& predecessors);
    void settle_names(std::span<const Statement* const> added_leaves);
    void bind(const Statement& leaf);
    void relink(NodeId node);
    void mark_altered(NodeId node);
    void mark_changed(const Statement* inside, Range range);

    FunctionId id_;
    const Statement& statement_;
    const SyntaxTree& tree_;
    LiveAtExit live_at_exit_;
    bool is_doubted_ = false;
    Scope scope_;
    ExpressionTable terms_;
    Graph graph_;
    StatementIndex statement_index_;
    MemoryModel worst_case_;
    Flow flow_;
    VariableSet parameter_ids_;
    NodeSet opaque_nodes_;
    Changes changes_;
    mutable std::vector<const Statement*> leaves_;  ///< Empty when out of date.
};

/// Visits the statements of a list and all below them, in source order, but no function.
template <class Visit>
void for_each_own_statement(std::span<const StatementPtr> statements, Visit&& visit) {
    for (const StatementPtr& statement : statements) {
        if (statement->kind != StatementKind::function) for_each_statement(*statement, visit);
    }
}

}  // namespace tipls
