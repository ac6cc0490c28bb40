#pragma once

#include <map>
#include <set>
#include <vector>

#include "analysis/language/semantics/scope.hpp"

namespace tipls {

/// The few statements of a function that matter to it as a whole, so that nobody has to search
/// a large function for them. The sets are in no useful order.
class StatementIndex {
public:
    using Statements = std::set<const Statement*>;

    /// The statement's names must already have their ids.
    void add(const Statement& statement) { set_member(statement, true); }
    void remove(const Statement& statement) { set_member(statement, false); }

    const Statements& declarations() const { return declarations_; }
    const Statements& array_declarations() const { return array_declarations_; }
    const Statements& returns() const { return returns_; }
    const Statements& jumps() const { return jumps_; }
    const Statements& jumps_to(VariableId label) const;
    const Statements& skips() const { return skips_; }
    const std::map<VariableId, Statements>& labels() const { return labels_; }
    /// The labels that are defined twice, or that a `goto` names although they are not defined.
    const VariableSet& unsound_labels() const { return unsound_labels_; }
    const Statements& with_syntax_errors() const { return with_syntax_errors_; }
    /// The loops and labelled statements that plain TIP does not have.
    const Statements& non_plain_compounds() const { return non_plain_compounds_; }

    /// The labelled statement that a leaf jumps to, or null unless there is exactly one.
    const Statement* target_of_jump(const Statement& leaf) const;
    /// False if an error makes it uncertain which block a statement belongs to.
    bool blocks_are_sound() const;

private:
    void set_member(const Statement& statement, bool is_member);

    Statements declarations_, array_declarations_, returns_, jumps_, skips_, with_syntax_errors_,
        non_plain_compounds_;
    std::map<VariableId, Statements> labels_, jumps_to_;
    VariableSet unsound_labels_;
};

std::vector<const Statement*> in_source_order(const StatementIndex::Statements& statements);

}  // namespace tipls
