#pragma once

#include <map>
#include <memory>
#include <set>
#include <unordered_map>
#include <vector>

#include "analysis/language/cfg/function.hpp"

namespace tipls {

/// A text, its tree, and a Function for each function in it and for the fragment.
class Program {
public:
    /// What edits have done since the last call of take_changed().
    struct Changed {
        /// The new and the changed functions. Function::changes() has the details.
        std::vector<Function*> functions;
        std::vector<FunctionId> removed;

        /// A change to many functions is the opening of a file, a paste, or the like. The bound
        /// falls with `small_size`, so that tests reach it too.
        bool looks_like_typing() const { return functions.size() <= small_size / 64 + 1; }
    };

    explicit Program(std::string_view text, Language language = Language::tip,
                     TargetChoice choice = {});

    /// The range must lie within the text.
    void apply(const Edit& edit) {
        tree_.apply(edit, [&](const Splice& splice) { update_functions(splice); });
    }
    void choose_target(TargetChoice choice);
    Changed take_changed();

    const SyntaxTree& tree() const { return tree_; }
    const Text& text() const { return tree_.text(); }
    const FunctionNames& function_names() const { return names_; }

    /// The statements outside functions. This Function exists even if there are none.
    const Function& fragment() const { return function_of(tree_.root()); }
    bool has_fragment() const { return tree_.root().children.size() + 1 > functions_.size(); }
    /// The functions in source order, and then the fragment if it has statements.
    std::vector<const Function*> functions() const;
    /// The functions in source order, and then the fragment even if it is empty.
    std::vector<const Function*> functions_and_fragment() const;
    /// The function that a call by this name means, or null.
    const Function* function_named(std::string_view name) const;
    const Function& function_of(const Statement& statement) const {
        return *functions_.at(&owner_of(statement));
    }
    /// The function whose text touches `offset`, or else the fragment.
    const Function& function_at(Offset offset) const;

private:
    void update_functions(const Splice& splice);
    void replace_functions(const Splice& splice);
    void add_function(const Statement& statement);
    void note_reliability(const Function& function);
    void update_fragment();
    Function& mark_changed(const Statement& owner);

    SyntaxTree tree_;
    FunctionNames names_;
    std::unordered_map<const Statement*, std::unique_ptr<Function>> functions_;
    std::set<FunctionId> unreliable_;  ///< The functions with an unreliable CFG, fragment aside.
    FunctionId next_id_ = 0;
    std::map<FunctionId, Function*> changed_;
    std::vector<FunctionId> removed_;
};

}  // namespace tipls
