#include "analysis/checks/support/unsupported_constructs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "analysis/language/semantics/use.hpp"
#include "analysis/language/syntax/lexer.hpp"
#include "analysis/language/syntax/quote.hpp"
#include "analysis/transform/editing/layout.hpp"
#include "analysis/transform/editing/printed_expr.hpp"

namespace tipls {
namespace {

class RefusalSearch {
public:
    RefusalSearch(const Statement& statement, const SyntaxTree& tree)
        : statement_(statement), tool_(tree.tool()), layout_(tree) {}

    std::vector<Refusal> find() {
        check_kind();
        for_each_use(statement_, [&](const Expr& expr, Use use) {
            check_dialect(expr);
            check_form(expr);
            if (use == Use::target || use == Use::address) check_place(expr, use);
        });
        if (statement_.dialect > tool_.dialect && statement_.is_leaf()) check_signs();
        return std::move(found_);
    }

private:
    void add(Dialect needed, Range place, std::string subject, const Expr* expr = nullptr) {
        if (needed > tool_.dialect) found_.push_back({place, std::move(subject), expr});
    }

    void add(Construct construct, const Expr& expr, std::string subject) {
        if (!tool_.refuses.contains(construct)) return;
        found_.push_back({statement_.range_of(expr), std::move(subject), &expr, construct});
    }

    void check_kind() {
        const Range whole = statement_.range();
        const auto opening = [&](std::string_view keyword) {
            return Range{whole.begin, whole.begin + static_cast<Offset>(keyword.size())};
        };
        switch (statement_.kind) {
        case StatementKind::do_loop: return add(Dialect::textbook, opening("do"), "a `do` loop");
        case StatementKind::for_loop:
            return add(Dialect::textbook, opening("for"), "a `for` with three parts");
        case StatementKind::for_each: return add(Dialect::sip, opening("for"), "a `for` loop");
        case StatementKind::jump: return add(Dialect::textbook, opening("goto"), "`goto`");
        case StatementKind::assertion: return add(Dialect::textbook, opening("assert"), "`assert`");
        case StatementKind::labelled:
            return add(Dialect::textbook, statement_.range_of(statement_.exprs[0]), "a label");
        case StatementKind::increment: return add(Dialect::sip, whole, "`++`");
        case StatementKind::decrement: return add(Dialect::sip, whole, "`--`");
        case StatementKind::skip:
            if (whole.size() > 0) add(Dialect::textbook, whole, "a `;` on its own");
            return;
        case StatementKind::function:
            if (statement_.is_poly && tool_.refuses.contains(Construct::poly)) {
                found_.push_back({layout_.poly_of(statement_), "`poly`", nullptr, Construct::poly});
            }
            return;
        default: return;
        }
    }

    Range sign_of(const Expr& operation) const {
        const bool is_prefix = operation.kind != ExprKind::binary;
        const Offset begin = is_prefix ? statement_.range_of(operation).begin
                                       : layout_.next_token(statement_.range_of(operation[0]).end);
        return {begin,
                layout_.previous_token_end(statement_.range_of(operation.operands.back()).begin)};
    }

    void check_dialect(const Expr& expr) {
        const auto add_whole = [&](Dialect needed, std::string_view subject) {
            add(needed, statement_.range_of(expr), std::string(subject), &expr);
        };
        switch (expr.kind) {
        case ExprKind::unary:
        case ExprKind::binary:
        case ExprKind::length: {
            const Range place = sign_of(expr);
            const std::string sign = layout_.text().slice(place);
            Dialect needed = expr.kind == ExprKind::length ? Dialect::sip : dialect_of(expr.op);
            if (sign == "!") needed = Dialect::textbook;
            return add(needed, place,
                       expr.op == Operator::negate ? "a `-` before anything but a number"
                                                   : "the operator " + quote(sign),
                       &expr);
        }
        case ExprKind::alloc:
            if (expr.operands.empty())
                add_whole(Dialect::textbook, quote(expr.text) + " with no value");
            return;
        case ExprKind::boolean: return add_whole(Dialect::sip, quote(expr.text));
        case ExprKind::conditional: return add_whole(Dialect::sip, "the operator `? :`");
        case ExprKind::array:
        case ExprKind::array_fill: return add_whole(Dialect::sip, "an array");
        case ExprKind::index:
            return is_flat_memory(expr) ? add_whole(Dialect::textbook, "the memory `M`")
                                        : add_whole(Dialect::sip, "an element of an array");
        default: return;
        }
    }

    void check_form(const Expr& expr) {
        switch (expr.kind) {
        case ExprKind::name:
        case ExprKind::word: return check_name(expr);
        case ExprKind::integer: return check_literal(expr);
        case ExprKind::binary: return check_operands(expr);
        case ExprKind::record: return check_fields(expr);
        case ExprKind::field:
            if (!is_any_of(expr[0], {ExprKind::name, ExprKind::parenthesis, ExprKind::field,
                                     ExprKind::dereference, ExprKind::index})) {
                add(Construct::field_of_value, expr[0],
                    "a field of this unless it is in parentheses");
            }
            return;
        case ExprKind::call:
            if (!is_any_of(expr[0], {ExprKind::name, ExprKind::parenthesis, ExprKind::index})) {
                add(Construct::call_of_value, expr[0],
                    "a call of this unless it is in parentheses");
            }
            return;
        default: return;
        }
    }

    static bool is_any_of(const Expr& expr, std::initializer_list<ExprKind> kinds) {
        return std::ranges::count(kinds, expr.kind) > 0;
    }

    /// A word that cannot be a name is refused where it is declared, and a field everywhere.
    void check_name(const Expr& name) {
        const bool declares = statement_.kind == StatementKind::declaration ||
                              statement_.kind == StatementKind::function;
        if ((declares || name.kind == ExprKind::word) && tool_.reserves(name.text)) {
            found_.push_back({statement_.range_of(name),
                              fmt::format("the keyword {} as a name", quote(name.text))});
        }
        if (declares || name.kind == ExprKind::word || &name == target_of(statement_)) return;

        // The Aarhus tool tries these keywords before it tries a plain name, and they need not end
        // where a word does.
        const Expr* parent = parent_of(statement_, name);
        const bool is_plain =
            parent == nullptr || &name != parent->operands.data() ||
            !is_any_of(*parent, {ExprKind::call, ExprKind::field, ExprKind::address});
        for (const std::string_view keyword : {"alloc", "input", "null"}) {
            if (!is_plain || !name.text.starts_with(keyword)) continue;
            add(Construct::name_with_keyword_prefix, name,
                fmt::format("a read of a name that starts with `{}`", keyword));
        }
    }

    void check_literal(const Expr& literal) {
        const std::int64_t value = literal_value(literal);
        if (fits_in_32_bits(value)) return;
        add(wrapped(value, 32) == value ? Construct::least_32_bit_literal
                                        : Construct::literal_past_32_bits,
            literal, "a literal whose digits need more than 32 bits");
    }

    void check_operands(const Expr& binary) {
        if (is_comparison(binary.op) &&
            (is_comparison(binary[0].op) || is_comparison(binary[1].op))) {
            add(Construct::chained_comparison, binary[is_comparison(binary[0].op) ? 0 : 1],
                "a comparison inside another unless it is in parentheses");
        }
        const bool multiplies = binary.op == Operator::multiply || binary.op == Operator::divide;
        const Expr* last = &binary[0];
        while (last->kind == ExprKind::binary || last->kind == ExprKind::dereference)
            last = &last->operands.back();
        if (multiplies && last->kind == ExprKind::field) {
            add(Construct::field_before_product, *last,
                "a field before `*` or `/` unless it is in parentheses");
        }
        if (binary.op == Operator::subtract && binary[1].text.starts_with('-') &&
            binary[1].text.data()[-1] == '-') {
            add(Construct::double_minus, binary[1], "a `-` straight after another");
        }
    }

    void check_fields(const Expr& record) {
        std::set<std::string_view> seen;
        for (std::size_t index = 0; index < record.operands.size(); index += 2) {
            if (seen.insert(record[index].text).second) continue;
            add(Construct::repeated_field, record[index], "a field that stands twice in a record");
        }
    }

    void check_place(const Expr& place, Use use) {
        const Expr* parent = parent_of(statement_, place);
        if (place.kind == ExprKind::parenthesis) {
            if (without_parentheses(place).kind == ExprKind::name || use == Use::target) {
                add(Construct::parenthesised_lvalue, place, "a place in parentheses");
            }
            return;
        }
        while (parent != nullptr && parent->kind == ExprKind::parenthesis)
            parent = parent_of(statement_, *parent);
        if (use == Use::address && place.kind == ExprKind::dereference) {
            return add(Construct::address_of_dereference, *parent, "the address of a `*`");
        }
        if (place.kind != ExprKind::field) return;
        if (use == Use::address && tool_.refuses.contains(Construct::address_of_field)) {
            return add(Construct::address_of_field, *parent, "the address of a field");
        }
        const Expr& record = without_parentheses(place[0]);
        if (!is_any_of(record, {ExprKind::name, ExprKind::dereference})) {
            return add(Construct::nested_lvalue, place,
                       "this place, only fields of the forms `r.f` and `(*p).f`");
        }
        // `(*p).f` needs one pair, and `r.f` none.
        const Expr& bare =
            record.kind == ExprKind::dereference && place[0].kind == ExprKind::parenthesis
                ? place[0][0]
                : place[0];
        if (bare.kind == ExprKind::parenthesis)
            add(Construct::parenthesised_lvalue, place[0], "a place in parentheses");
    }

    /// Signs from slides leave no trace in the tree.
    void check_signs() {
        const std::string code = layout_.text().slice(statement_.range());
        Lexer lexer(code, statement_.range().begin, Language::tip);
        for (Token token = lexer.next(); token.kind != TokenKind::end; token = lexer.next()) {
            const bool is_known = std::ranges::count(found_, token.range, &Refusal::place) > 0;
            if (token.pasted && !is_known)
                add(Dialect::textbook, token.range,
                    "the character beyond ASCII here or just before");
        }
        if (found_.empty())
            add(statement_.dialect, statement_.range(), "a sign in or before this statement");
    }

    const Statement& statement_;
    const Tool& tool_;
    Layout layout_;
    std::vector<Refusal> found_;
};

}  // namespace

std::vector<Refusal> refusals_in(const Statement& statement, const SyntaxTree& tree) {
    return RefusalSearch(statement, tree).find();
}

}  // namespace tipls
