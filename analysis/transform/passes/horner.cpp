/// `horner`: evaluates a polynomial with one multiplication for each degree.
///
///     y = 3 * x * x - 5 * x + 4;      →      y = (3 * x - 5) * x + 4;

#include <fmt/format.h>

#include "analysis/language/syntax/quote.hpp"
#include "analysis/transform/passes/support/pass_context.hpp"
#include "analysis/transform/passes/support/polynomial.hpp"
#include "analysis/transform/passes/support/rvalues.hpp"

namespace tipls {
namespace {

/// The form with the fewest multiplications, if it has fewer than `written` and no more additions.
std::optional<CostedExpr> cheapest_horner_form(const Polynomial& polynomial, Cost written,
                                               const Notation& notation) {
    std::optional<CostedExpr> best;
    for (const std::string_view name : polynomial.variables()) {
        if (polynomial.degree_in(name) < 2) continue;
        CostedExpr form = polynomial.in_horner_form(name, notation);
        const int to_beat = (best ? best->cost : written).multiplications;
        if (form.cost.multiplications < to_beat && form.cost.additions <= written.additions) {
            best = std::move(form);
        }
    }
    return best;
}

}  // namespace

void apply_horners_rule(PassContext& context, const Statement& statement) {
    take_outermost_rvalues(statement, [&](const Expr& expr) {
        if (!is_polynomial(expr)) return false;
        const Cost written = cost_of(expr);
        if (written.multiplications < 2) return true;
        const std::optional<CostedExpr> form =
            cheapest_horner_form(Polynomial::of(expr), written, context.notation());
        if (!form) return true;
        context.offer_replacement(
            {&statement, &expr}, form->printed,
            fmt::format("Evaluate it by Horner's rule, as {}", quote(form->printed.text)),
            fmt::format("the multiplications go from {} to {}", written.multiplications,
                        form->cost.multiplications));
        return true;
    });
}

}  // namespace tipls
