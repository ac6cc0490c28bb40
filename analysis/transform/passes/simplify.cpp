/// `simplify`: applies identities that hold for all integers, also where they wrap around.
///
///     y = 1 * x + 0;             y = x;
///     z = x + 1 + 2;      →      z = x + 3;
///     x = x;

#include <fmt/format.h>

#include <cstdlib>
#include <optional>
#include <tuple>

#include "analysis/language/syntax/quote.hpp"
#include "analysis/language/syntax/views.hpp"
#include "analysis/transform/passes/support/motion.hpp"
#include "analysis/transform/passes/support/pass_context.hpp"
#include "analysis/transform/passes/support/rvalues.hpp"

namespace tipls {
namespace {

struct Simpler {
    PrintedExpr printed;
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
        if (const auto conditional = ast::as<ast::Conditional>(expr)) {
            const std::optional<std::int64_t> test = small_literal(conditional->condition());
            if (!test) return std::nullopt;
            return keep(*test != 0 ? conditional->if_true() : conditional->if_false(),
                        "the test is a constant");
        }
        if (expr.op == Operator::negate) {
            const Expr& inner = without_parentheses(ast::Unary(expr).operand());
            if (inner.op == Operator::negate)
                return keep(ast::Unary(inner).operand(), "-(-e) is e");
        }
        if (expr.kind != ExprKind::binary) return std::nullopt;
        const Expr& left = ast::Binary(expr).left();
        const Expr& right = ast::Binary(expr).right();
        switch (expr.op) {
        case Operator::multiply: return of_product(left, right);
        case Operator::divide:
            return small_literal(right) == 1 ? keep(left, "e / 1 is e") : std::nullopt;
        case Operator::remainder:
            return small_literal(right) == 1 ? zero(left, "e % 1 is 0") : std::nullopt;
        case Operator::add:
        case Operator::subtract: return of_sum(expr);
        case Operator::eager_and:
        case Operator::and_then: return of_connective(left, right, true);
        case Operator::eager_or:
        case Operator::or_else: return of_connective(left, right, false);
        default: return std::nullopt;
        }
    }

private:
    std::optional<Simpler> keep(const Expr& operand, std::string_view identity) const {
        return Simpler{print_expr(operand, notation_), identity};
    }

    static std::optional<Simpler> zero(const Expr& dropped, std::string_view identity) {
        return Simpler{{"0"}, identity, &dropped};
    }

    std::optional<Simpler> of_product(const Expr& left, const Expr& right) const {
        for (const auto& [one, other] : {std::tie(left, right), std::tie(right, left)}) {
            if (small_literal(one) == 1) return keep(other, "1 * e is e");
            if (small_literal(one) == 0) return zero(other, "0 * e is 0");
        }
        return std::nullopt;
    }

    /// What `e + n` or `e - n` adds to e.
    static std::optional<std::int64_t> offset_of(const Expr& expr) {
        if (expr.op != Operator::add && expr.op != Operator::subtract) return std::nullopt;
        const std::optional<std::int64_t> number = small_literal(ast::Binary(expr).right());
        return number && expr.op == Operator::subtract ? -*number : number;
    }

    /// Adds up the constants of `e + 1 - 2 + 3`, however many there are.
    std::optional<Simpler> with_one_offset(const Expr& sum) const {
        constexpr std::string_view identity = "constants add up";
        const Expr* base = &sum;
        std::int64_t offset = 0;
        for (; offset_of(*base); base = &without_parentheses(ast::Binary(*base).left()))
            offset += *offset_of(*base);
        if (!fits_in_32_bits(offset)) return std::nullopt;
        if (offset == 0) return keep(*base, identity);
        const Operator op = offset > 0 ? Operator::add : Operator::subtract;
        return Simpler{print_binary(print_expr(*base, notation_), op,
                                    std::to_string(std::abs(offset)), notation_),
                       identity};
    }

    std::optional<Simpler> of_sum(const Expr& expr) const {
        const Expr& left = without_parentheses(ast::Binary(expr).left());
        const Expr& right = without_parentheses(ast::Binary(expr).right());
        const std::optional<std::int64_t> offset = offset_of(expr);
        if (offset == 0) return keep(left, "adding 0 changes nothing");
        if (expr.op == Operator::add && small_literal(left) == 0) return keep(right, "0 + e is e");
        if (offset && offset_of(left)) return with_one_offset(expr);
        const bool is_same = left.kind == ExprKind::name ? left.variable == right.variable
                                                         : left.id != no_id && left.id == right.id;
        return expr.op == Operator::subtract && is_same ? zero(left, "e - e is 0") : std::nullopt;
    }

    /// The other operand must be a test, or its value might be neither 0 nor 1.
    std::optional<Simpler> of_connective(const Expr& left, const Expr& right, bool neutral) const {
        for (const auto& [one, other] : {std::tie(left, right), std::tie(right, left)}) {
            const std::optional<std::int64_t> number = small_literal(one);
            if (number && (*number != 0) == neutral && is_boolean(without_parentheses(other).op)) {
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
    const Expr& value = without_parentheses(ast::Assignment(statement).value());
    return target.kind == ExprKind::name && value.kind == ExprKind::name &&
           target.variable == value.variable;
}

}  // namespace

void simplify_identities(PassContext& context, const Statement& statement) {
    if (assigns_variable_to_itself(statement)) {
        const std::string name = context.quoted(ast::Assignment(statement).target());
        return context.offer({statement.range(),
                              fmt::format("Remove the assignment of {} to itself", name),
                              "it changes nothing",
                              [&statement](Rewriter& rewriter) { rewriter.remove(statement); }});
    }
    const Identities identities(context.notation());
    take_outermost_rvalues(statement, [&](const Expr& expr) {
        const std::optional<Simpler> simpler = identities.apply_to(expr);
        if (!simpler) return false;
        const Range place = statement.range_of(expr);
        const std::string title =
            fmt::format("Simplify {} to {}", context.quoted(expr), quote(simpler->printed.text));
        const Expr* dropped = simpler->dropped;
        if (dropped != nullptr && !can_be_dropped(effects_of(*dropped, context.flow().model()))) {
            context.refuse(place, title, context.quoted(*dropped) + " may have an effect or trap");
            return false;
        }
        context.offer_replacement({&statement, &expr}, simpler->printed, title,
                                  std::string(simpler->identity));
        return true;
    });
}

}  // namespace tipls
