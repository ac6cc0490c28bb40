#include "analysis/ide/selection_ranges.hpp"

#include <algorithm>
#include <optional>
#include <span>

#include "analysis/ide/navigation/cursor.hpp"

namespace tipls::ide {

std::vector<Range> selections_around(const SyntaxTree& tree, Offset cursor) {
    const Statement& innermost = statement_at(tree.root(), cursor);
    std::vector<Range> steps;
    for (std::span<const Expr> exprs = innermost.exprs; !exprs.empty();) {
        const auto found = std::find_if(exprs.rbegin(), exprs.rend(), [&](const Expr& expr) {
            return innermost.range_of(expr).touches({cursor, cursor});
        });
        if (found == exprs.rend()) break;
        steps.push_back(innermost.range_of(*found));
        exprs = found->operands;
    }
    const std::optional<Range> comment = comment_at(tree, cursor);
    if (comment) steps.push_back(*comment);
    std::ranges::reverse(steps);

    for (const Statement* around = &innermost; around->parent != nullptr; around = around->parent) {
        if (around->bracketed && !around->children.empty()) {
            const Range inside =
                hull(around->children.front()->range(), around->children.back()->range());
            if (inside.touches({cursor, cursor})) steps.push_back(inside);
        }
        steps.push_back(around->range());
    }
    steps.push_back({0, tree.text().size()});
    steps.erase(std::unique(steps.begin(), steps.end()), steps.end());
    return steps;
}

}  // namespace tipls::ide
