#include "analysis/rewrites/unused_variables.hpp"

namespace tipls {

std::vector<Spot> unused_variables_of(const Function& function) {
    const Scope& scope = function.scope();
    const IdSet& results = function.flow().effects(exit_node).reads;
    std::vector<Spot> unused;
    for (const Statement* line : function.outline().declarations()) {
        if (line->error) continue;
        for (const Expr& name : line->exprs) {
            if (scope.is_mentioned(name.id) || results.contains(name.id)) continue;
            if (scope.declarations_of(name.id) == 1) unused.push_back({line, &name});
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
