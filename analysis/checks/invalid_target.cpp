/// `invalid-target`: `1 = x;`, `main = 0;`, `p = &main;`.

#include <fmt/format.h>

#include "analysis/checks/driver/all_checks.hpp"
#include "analysis/language/semantics/use.hpp"
#include "analysis/language/syntax/quote.hpp"

namespace tipls {

void check_targets(Facts& facts, const Statement& leaf, Reporter& reporter) {
    if (leaf.error || !facts.flow().effects(leaf.node).is_opaque) return;
    for_each_use(leaf, [&](const Expr& expr, Use use) {
        if (!is_invalid_target(expr, use)) return;
        const char* what = expr.kind == ExprKind::name
                               ? "is a function"
                               : "is no variable, field, array element or `*pointer`";
        const char* so = use == Use::target ? "it cannot be assigned to" : "it has no address";
        reporter.report({Code::invalid_target, leaf.range_of(expr),
                         fmt::format("{} {}, so {}", quote(expr.text), what, so)});
    });
}

}  // namespace tipls
