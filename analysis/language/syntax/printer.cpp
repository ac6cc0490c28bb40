#include "analysis/language/syntax/printer.hpp"

namespace tipls {
namespace {

class ExpressionPrinter {
public:
    ExpressionPrinter(Language language, Spacing spacing)
        : language_(language), gap_(spacing == Spacing::usual ? " " : "") {}

    std::string take() { return std::move(out_); }

    /// Adds parentheses if the expression binds more loosely than `needed`.
    void write(const Expr& written, Precedence needed = Precedence::alloc) {
        const Expr& expr = without_parentheses(written);
        // Bare, a variable `not` could pass for the operator.
        const bool keeps = written.is_needed || (expr.text == "not" && &expr != &written);
        const bool wrap = keeps || precedence_of(expr, language_) < needed;
        if (wrap) out_ += '(';
        write_bare(expr);
        if (wrap) out_ += ')';
    }

private:
    void write_bare(const Expr& expr) {
        switch (expr.kind) {
        case ExprKind::integer: out_ += std::to_string(literal_value(expr)); break;
        case ExprKind::boolean:
        case ExprKind::null:
        case ExprKind::input:
        case ExprKind::name:
        case ExprKind::word: out_ += expr.text; break;
        case ExprKind::parenthesis: write(expr[0]); break;
        case ExprKind::unary:
            return write_prefixed(expr.op == Operator::negate ? "-" : "not ", expr);
        case ExprKind::address: return write_prefixed("&", expr);
        case ExprKind::dereference: return write_prefixed("*", expr);
        case ExprKind::length: return write_prefixed("#", expr);
        case ExprKind::alloc:
            out_ += expr.operands.empty() ? expr.text : "alloc ";
            if (!expr.operands.empty()) write(expr[0]);
            break;
        case ExprKind::binary: return write_binary(expr);
        case ExprKind::conditional:
            write(expr[0], Precedence::disjunction);
            write_sign("?");
            write(expr[1], Precedence::conditional);
            write_sign(":");
            return write(expr[2], Precedence::conditional);
        case ExprKind::field:
            write(expr[0], Precedence::postfix);
            out_ += '.';
            return write(expr[1]);
        case ExprKind::index:
            write(expr[0], Precedence::postfix);
            return write_list('[', expr.operands.subspan(1), ']');
        case ExprKind::call:
            write(expr[0], Precedence::postfix);
            return write_list('(', expr.operands.subspan(1), ')');
        case ExprKind::record: return write_list('{', expr.operands, '}');
        case ExprKind::array: return write_list('[', expr.operands, ']');
        case ExprKind::array_fill:
            out_ += '[';
            write(expr[0]);
            out_ += " of ";
            write(expr[1]);
            out_ += ']';
            break;
        }
    }

    void write_prefixed(std::string_view sign, const Expr& expr) {
        out_ += sign;
        write(expr[0], Precedence::prefix);
    }

    void write_binary(const Expr& expr) {
        write(expr[0], precedence_of(expr.op));
        write_sign(spelling_of(expr.op, language_));
        write(expr[1], precedence_right_of(expr.op));
    }

    void write_sign(std::string_view sign) {
        const std::string_view gap = sign == "and" || sign == "or" ? " " : gap_;
        out_.append(gap).append(sign).append(gap);
    }

    void write_list(char open, std::span<const Expr> items, char close) {
        out_ += open;
        for (const Expr& item : items) {
            write(item);
            if (&item == &items.back()) break;
            out_.append(item.kind == ExprKind::word ? ":" : ",").append(gap_);
        }
        out_ += close;
    }

    Language language_;
    std::string_view gap_;
    std::string out_;
};

}  // namespace

std::string_view spelling_of(Operator op, Language language) {
    switch (op) {
        using enum Operator;
    case none: return "";
    case negate: return "-";
    case logical_not: return "not";
    case multiply: return "*";
    case divide: return "/";
    case remainder: return "%";
    case add: return "+";
    case subtract: return "-";
    case less: return "<";
    case less_equal: return "<=";
    case greater: return ">";
    case greater_equal: return ">=";
    case equal: return language == Language::while_language ? "=" : "==";
    case not_equal: return "!=";
    case eager_and: return "and";
    case and_then: return "&&";
    case eager_or: return "or";
    case or_else: return "||";
    }
    return "";
}

std::string print(const Expr& expr, Language language, Spacing spacing) {
    ExpressionPrinter printer(language, spacing);
    printer.write(without_parentheses(expr));
    return printer.take();
}

}  // namespace tipls
