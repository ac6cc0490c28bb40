#include "analysis/transform/editing/unused_variables.hpp"

namespace tipls {

std::vector<ExprRef> unused_variables_of(const Function& function) {
    const Scope& scope = function.scope();
    const VariableSet& results = function.flow().effects(exit_node).reads;
    std::vector<ExprRef> unused;
    for (const Statement* line : function.statement_index().declarations()) {
        if (line->error) continue;
        for (const Expr& name : line->exprs) {
            if (scope.is_mentioned(name.variable) || results.contains(name.variable)) continue;
            if (scope.declarations_of(name.variable) == 1) unused.push_back({line, &name});
        }
    }
    // Without its last `var` line, the fragment would have a variable called `malloc`.
    if (function.is_fragment() && function.tree().fragment_mentions_malloc() &&
        !scope.variables().has_more_than(unused.size())) {
        return {};
    }
    return unused;
}

}  // namespace tipls
