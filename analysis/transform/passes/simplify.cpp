/// `simplify`: applies identities that hold for all integers, also where they wrap around.
///
///     y = 1 * x + 0;             y = x;
///     z = x + 1 + 2;      →      z = x + 3;
///     x = x;

#include <fmt/format.h>

#include <cstdlib>
#include <optional>

#include "analysis/language/syntax/quote.hpp"
#include "analysis/transform/passes/support/motion.hpp"
#include "analysis/transform/passes/support/pass_context.hpp"
#include "analysis/transform/passes/support/rvalues.hpp"

namespace tipls {
namespace {

struct Simpler {
    Phrase phrase;
    std::string_view identity;
    const Expr* dropped = nullptr;  ///< An operand that is then no longer evaluated.
};

std::optional<std::int64_t> small_literal(const Expr& written) {
    const Expr& expr = without_parentheses(written);
    const bool is_number = expr.kind == ExprKind::integer || expr.kind == ExprKind::boolean;
    if (!is_number || !fits_in_32_bits(literal_value(expr))) return std::nullopt;
    return literal_value(expr);
}

class Identities {
public:
    explicit Identities(const Notation& notation) : notation_(notation) {}

    std::optional<Simpler> apply_to(const Expr& expr) const {
        if (expr.kind == ExprKind::conditional) {
            const std::optional<std::int64_t> test = small_literal(expr[0]);
            return test ? keep(expr[*test != 0 ? 1 : 2], "the test is a constant") : std::nullopt;
        }
        switch (expr.op) {
        case Operator::negate: {
            const Expr& inner = without_parentheses(expr[0]);
            return inner.op == Operator::negate ? keep(inner[0], "-(-e) is e") : std::nullopt;
        }
        case Operator::multiply: return of_product(expr);
        case Operator::divide:
            return small_literal(expr[1]) == 1 ? keep(expr[0], "e / 1 is e") : std::nullopt;
        case Operator::remainder:
            return small_literal(expr[1]) == 1 ? zero(expr[0], "e % 1 is 0") : std::nullopt;
        case Operator::add:
        case Operator::subtract: return of_sum(expr);
        case Operator::eager_and:
        case Operator::and_then: return of_connective(expr, true);
        case Operator::eager_or:
        case Operator::or_else: return of_connective(expr, false);
        default: return std::nullopt;
        }
    }

private:
    std::optional<Simpler> keep(const Expr& operand, std::string_view identity) const {
        return Simpler{phrase_of(operand, notation_), identity};
    }

    static std::optional<Simpler> zero(const Expr& dropped, std::string_view identity) {
        return Simpler{{"0"}, identity, &dropped};
    }

    std::optional<Simpler> of_product(const Expr& expr) const {
        for (const int side : {0, 1}) {
            if (small_literal(expr[side]) == 1) return keep(expr[1 - side], "1 * e is e");
            if (small_literal(expr[side]) == 0) return zero(expr[1 - side], "0 * e is 0");
        }
        return std::nullopt;
    }

    /// What `e + n` or `e - n` adds to e.
    static std::optional<std::int64_t> offset_of(const Expr& expr) {
        if (expr.op != Operator::add && expr.op != Operator::subtract) return std::nullopt;
        const std::optional<std::int64_t> number = small_literal(expr[1]);
        return number && expr.op == Operator::subtract ? -*number : number;
    }

    /// For `e + 1 - 2 + 3`, however many constants there are.
    std::optional<Simpler> with_one_offset(const Expr& sum) const {
        constexpr std::string_view identity = "constants add up";
        const Expr* base = &sum;
        std::int64_t offset = 0;
        for (; offset_of(*base); base = &without_parentheses((*base)[0]))
            offset += *offset_of(*base);
        if (!fits_in_32_bits(offset)) return std::nullopt;
        if (offset == 0) return keep(*base, identity);
        const Operator op = offset > 0 ? Operator::add : Operator::subtract;
        return Simpler{
            phrase_of(phrase_of(*base, notation_), op, std::to_string(std::abs(offset)), notation_),
            identity};
    }

    std::optional<Simpler> of_sum(const Expr& expr) const {
        const Expr& left = without_parentheses(expr[0]);
        const Expr& right = without_parentheses(expr[1]);
        const std::optional<std::int64_t> offset = offset_of(expr);
        if (offset == 0) return keep(left, "adding 0 changes nothing");
        if (expr.op == Operator::add && small_literal(left) == 0) return keep(right, "0 + e is e");
        if (offset && offset_of(left)) return with_one_offset(expr);
        const bool is_same = left.kind == ExprKind::name ? left.variable == right.variable
                                                         : left.id != no_id && left.id == right.id;
        return expr.op == Operator::subtract && is_same ? zero(left, "e - e is 0") : std::nullopt;
    }

    /// The other operand must be a test, or its value might be neither 0 nor 1.
    std::optional<Simpler> of_connective(const Expr& expr, bool neutral) const {
        for (const int side : {0, 1}) {
            const std::optional<std::int64_t> number = small_literal(expr[side]);
            const Expr& other = without_parentheses(expr[1 - side]);
            if (number && (*number != 0) == neutral && is_boolean(other.op)) {
                return keep(other, neutral ? "`true and e` is e" : "`false or e` is e");
            }
        }
        return std::nullopt;
    }

    Notation notation_;
};

bool assigns_variable_to_itself(const Statement& statement) {
    if (statement.kind != StatementKind::assignment) return false;
    const Expr& target = *target_of(statement);
    const Expr& value = without_parentheses(statement.exprs[1]);
    return target.kind == ExprKind::name && value.kind == ExprKind::name &&
           target.variable == value.variable;
}

}  // namespace

void simplify_identities(PassContext& context, const Statement& statement) {
    if (assigns_variable_to_itself(statement)) {
        const std::string name = context.quoted(statement.exprs[0]);
        return context.offer({statement.range(),
                              fmt::format("Remove the assignment of {} to itself", name),
                              "it changes nothing",
                              [&statement](Rewriter& rewriter) { rewriter.remove(statement); }});
    }
    const Identities identities(context.notation());
    take_outermost_values(statement, [&](const Expr& expr) {
        const std::optional<Simpler> simpler = identities.apply_to(expr);
        if (!simpler) return false;
        const Range place = statement.range_of(expr);
        const std::string title =
            fmt::format("Simplify {} to {}", context.quoted(expr), quote(simpler->phrase.text));
        const Expr* dropped = simpler->dropped;
        if (dropped != nullptr && !can_be_dropped(effects_of(*dropped, context.flow().model()))) {
            context.refuse(place, title, context.quoted(*dropped) + " may have an effect or trap");
            return false;
        }
        context.offer({place, title, std::string(simpler->identity),
                       [&statement, &expr, phrase = simpler->phrase](Rewriter& rewriter) {
                           rewriter.replace(statement, expr, phrase);
                       }});
        return true;
    });
}

}  // namespace tipls
