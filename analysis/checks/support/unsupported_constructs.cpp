#include "analysis/checks/support/unsupported_constructs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "analysis/language/semantics/use.hpp"
#include "analysis/language/syntax/lexer.hpp"
#include "analysis/language/syntax/quote.hpp"
#include "analysis/language/syntax/views.hpp"
#include "analysis/transform/editing/layout.hpp"
#include "analysis/transform/editing/printed_expr.hpp"

namespace tipls {
namespace {

class UnsupportedSearch {
public:
    UnsupportedSearch(const Statement& statement, const SyntaxTree& tree)
        : statement_(statement), tool_(tree.tool()), layout_(tree) {}

    std::vector<UnsupportedConstruct> find() {
        check_kind();
        for_each_use(statement_, [&](const Expr& expr, Use use) {
            check_dialect(expr);
            check_form(expr);
            if (use == Use::target || use == Use::address) check_lvalue(expr, use);
        });
        if (statement_.dialect > tool_.dialect && statement_.is_leaf()) check_pasted_symbols();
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
        const auto opening = [&](const char* word) { return keyword_range(statement_, word); };
        switch (statement_.kind) {
        case StatementKind::do_loop: return add(Dialect::textbook, opening("do"), "a `do` loop");
        case StatementKind::for_loop:
            return add(Dialect::textbook, opening("for"), "a `for` with three parts");
        case StatementKind::for_each: return add(Dialect::sip, opening("for"), "a `for` loop");
        case StatementKind::jump: return add(Dialect::textbook, opening("goto"), "`goto`");
        case StatementKind::assertion: return add(Dialect::textbook, opening("assert"), "`assert`");
        case StatementKind::labelled:
            return add(Dialect::textbook, statement_.range_of(ast::Labelled(statement_).label()),
                       "a label");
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

    Range operator_range_of(const Expr& operation) const {
        const auto binary = ast::as<ast::Binary>(operation);
        const Offset begin = binary ? layout_.next_token(statement_.range_of(binary->left()).end)
                                    : statement_.range_of(operation).begin;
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
            const Range place = operator_range_of(expr);
            const std::string sign = layout_.text().slice(place);
            Dialect needed = expr.kind == ExprKind::length ? Dialect::sip : dialect_of(expr.op);
            if (sign == "!") needed = Dialect::textbook;
            return add(needed, place,
                       expr.op == Operator::negate ? "a `-` before anything but a number"
                                                   : "the operator " + quote(sign),
                       &expr);
        }
        case ExprKind::alloc:
            if (ast::Alloc(expr).value() == nullptr)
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
        case ExprKind::record: return check_fields(ast::Record(expr));
        case ExprKind::field: return check_field_base(ast::Field(expr).record());
        case ExprKind::call: return check_callee(ast::Call(expr).callee());
        default: return;
        }
    }

    void check_field_base(const Expr& base) {
        using enum ExprKind;
        if (is_any_of(base, {name, parenthesis, field, dereference, index})) return;
        add(Construct::field_of_value, base, "a field of this unless it is in parentheses");
    }

    void check_callee(const Expr& callee) {
        if (is_any_of(callee, {ExprKind::name, ExprKind::parenthesis, ExprKind::index})) return;
        add(Construct::call_of_value, callee, "a call of this unless it is in parentheses");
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
        const Expr& left = ast::Binary(binary).left();
        const Expr& right = ast::Binary(binary).right();
        if (is_comparison(binary.op) && (is_comparison(left.op) || is_comparison(right.op))) {
            add(Construct::chained_comparison, is_comparison(left.op) ? left : right,
                "a comparison inside another unless it is in parentheses");
        }
        const bool multiplies = binary.op == Operator::multiply || binary.op == Operator::divide;
        const Expr* last = &left;
        while (last->kind == ExprKind::binary || last->kind == ExprKind::dereference)
            last = &last->operands.back();
        if (multiplies && last->kind == ExprKind::field) {
            add(Construct::field_before_product, *last,
                "a field before `*` or `/` unless it is in parentheses");
        }
        if (binary.op == Operator::subtract && right.text.starts_with('-') &&
            right.text.data()[-1] == '-') {
            add(Construct::double_minus, right, "a `-` straight after another");
        }
    }

    void check_fields(ast::Record record) {
        std::set<std::string_view> seen;
        for (std::size_t index = 0; index < record.size(); ++index) {
            if (seen.insert(record.name(index).text).second) continue;
            add(Construct::repeated_field, record.name(index),
                "a field that stands twice in a record");
        }
    }

    void check_lvalue(const Expr& lvalue, Use use) {
        const Expr* parent = parent_of(statement_, lvalue);
        if (lvalue.kind == ExprKind::parenthesis) {
            if (without_parentheses(lvalue).kind == ExprKind::name || use == Use::target) {
                add(Construct::parenthesised_lvalue, lvalue, "a place in parentheses");
            }
            return;
        }
        while (parent != nullptr && parent->kind == ExprKind::parenthesis)
            parent = parent_of(statement_, *parent);
        if (use == Use::address && lvalue.kind == ExprKind::dereference) {
            return add(Construct::address_of_dereference, *parent, "the address of a `*`");
        }
        if (lvalue.kind != ExprKind::field) return;
        if (use == Use::address && tool_.refuses.contains(Construct::address_of_field)) {
            return add(Construct::address_of_field, *parent, "the address of a field");
        }
        const Expr& written = ast::Field(lvalue).record();
        const Expr& record = without_parentheses(written);
        if (!is_any_of(record, {ExprKind::name, ExprKind::dereference})) {
            return add(Construct::nested_lvalue, lvalue,
                       "this place, only fields of the forms `r.f` and `(*p).f`");
        }
        // `(*p).f` needs one pair of parentheses, and `r.f` none.
        const bool needs_pair = record.kind == ExprKind::dereference && &written != &record;
        const Expr& bare = needs_pair ? ast::Unary(written).operand() : written;
        if (bare.kind == ExprKind::parenthesis)
            add(Construct::parenthesised_lvalue, written, "a place in parentheses");
    }

    /// Symbols pasted from slides, such as `≤`, leave no trace in the tree, so this lexes the text.
    void check_pasted_symbols() {
        const std::string code = layout_.text().slice(statement_.range());
        Lexer lexer(code, statement_.range().begin, Language::tip);
        for (Token token = lexer.next(); token.kind != TokenKind::end; token = lexer.next()) {
            const bool is_known =
                std::ranges::count(found_, token.range, &UnsupportedConstruct::place) > 0;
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
    std::vector<UnsupportedConstruct> found_;
};

}  // namespace

std::vector<UnsupportedConstruct> unsupported_constructs_in(const Statement& statement,
                                                            const SyntaxTree& tree) {
    return UnsupportedSearch(statement, tree).find();
}

}  // namespace tipls
