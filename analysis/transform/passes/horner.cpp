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
std::optional<CostedPhrase> cheapest_horner_form(const Polynomial& polynomial, Cost written,
                                                 const Notation& notation) {
    std::optional<CostedPhrase> best;
    for (const std::string_view name : polynomial.variables()) {
        if (polynomial.degree_in(name) < 2) continue;
        CostedPhrase form = polynomial.in_horner_form(name, notation);
        const int to_beat = (best ? best->cost : written).multiplications;
        if (form.cost.multiplications < to_beat && form.cost.additions <= written.additions) {
            best = std::move(form);
        }
    }
    return best;
}

}  // namespace

void apply_horners_rule(PassContext& context, const Statement& statement) {
    take_outermost_values(statement, [&](const Expr& expr) {
        if (!is_polynomial(expr)) return false;
        const Cost written = cost_of(expr);
        if (written.multiplications < 2) return true;
        const std::optional<CostedPhrase> form =
            cheapest_horner_form(Polynomial::of(expr), written, context.notation());
        if (!form) return true;
        context.offer({statement.range_of(expr),
                       fmt::format("Evaluate it by Horner's rule, as {}", quote(form->phrase.text)),
                       fmt::format("the multiplications go from {} to {}", written.multiplications,
                                   form->cost.multiplications),
                       [&statement, &expr, phrase = form->phrase](Rewriter& rewriter) {
                           rewriter.replace(statement, expr, phrase);
                       }});
        return true;
    });
}

}  // namespace tipls
