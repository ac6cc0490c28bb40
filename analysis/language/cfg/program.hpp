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
    struct Changed {
        /// New ones too. Each can tell what changed in it.
        std::vector<Function*> functions;
        std::vector<FunctionId> removed;
    };

    explicit Program(std::string_view text, Language language = Language::tip,
                     TargetChoice choice = {});

    /// The range must lie within the text.
    void apply(const Edit& edit);
    void choose_target(TargetChoice choice);
    Changed take_changed();

    const SyntaxTree& tree() const { return tree_; }
    const Text& text() const { return tree_.text(); }
    const FunctionNames& function_names() const { return names_; }

    /// There always is one, though it may have no statements.
    const Function& fragment() const { return function_of(tree_.root()); }
    bool has_fragment() const;
    /// In source order, and then the fragment if it has statements.
    std::vector<const Function*> functions() const;
    /// The same, with the fragment even if it has none.
    std::vector<const Function*> functions_and_fragment() const;
    /// The one that a call by this name means, or null.
    const Function* function_named(std::string_view name) const;
    const Function& function_of(const Statement& statement) const;
    /// The function whose text touches `offset`, or else the fragment.
    const Function& function_at(Offset offset) const;

private:
    void follow(const Splice& splice);
    void replace_functions(const Splice& splice);
    void add_function(const Statement& statement);
    void note_guesswork(const Function& function);
    void update_fragment();
    Function& change(const Statement& owner);

    SyntaxTree tree_;
    FunctionNames names_;
    std::unordered_map<const Statement*, std::unique_ptr<Function>> functions_;
    std::set<FunctionId> guesswork_;  ///< The fragment aside.
    FunctionId next_id_ = 0;
    std::map<FunctionId, Function*> changed_;
    std::vector<FunctionId> removed_;
};

}  // namespace tipls
