#include "analysis/language/types/errors.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/language/syntax/quote.hpp"
#include "analysis/language/types/advice.hpp"
#include "analysis/language/types/scheme.hpp"
#include "analysis/language/types/type_writer.hpp"

namespace tipls {
namespace {

/// A where with enough around it to be recognised: `x = 1` says more than `1`.
std::string quote_in_context(ExprRef where) {
    const Statement& statement = *where.statement;
    if (statement.kind == StatementKind::function) {
        std::string parameters;
        for (const Expr& parameter : statement.exprs.subspan(1)) {
            parameters.append(parameters.empty() ? "" : ", ").append(parameter.text);
        }
        return quote(fmt::format("{}({})", statement.exprs[0].text, parameters));
    }
    constexpr std::size_t longest_context = 40;
    const std::string_view last = statement.exprs.back().text;
    const std::string_view context(statement.source.data(), last.data() + last.size());
    return quote(context.size() <= longest_context ? context : where.expr->text);
}

/// What has expectations of an expression that is a direct part of this leaf.
std::string role_in(const Statement& leaf) {
    switch (leaf.kind) {
    case StatementKind::test: return "a condition";
    case StatementKind::increment: return "`++`";
    case StatementKind::decrement: return "`--`";
    case StatementKind::loop_bind:
    case StatementKind::loop_source: return "the loop";
    default: return "this statement";
    }
}

/// The other party to a mismatch at `where`, which must not read the same as the where itself.
std::string name_of_other(ExprRef where, const Expr* by) {
    const std::string name = by != nullptr ? quote(by->text) : quote_in_context(where);
    if (name != quote(where.expr->text)) return name;
    if (by == nullptr) return role_in(*where.statement);
    const Expr* parent = parent_of(*where.statement, *by);
    const bool is_callee =
        parent != nullptr && parent->kind == ExprKind::call && &(*parent)[0] == by;
    return is_callee ? "its parameter" : "its context";
}

/// What explains a type to the reader of the statement `here`, unless that statement does.
std::optional<ExprRef> explanation_of(const Type& type, const Statement* here) {
    if (type.origin.statement != here) return type.origin;
    if (type.in_callee.statement != nullptr) return type.in_callee;
    return {};
}

/// Whether the other reading of `*p.f`, `**p.f` or `*p.f.g` would make `pointer` fit `access`.
std::optional<TypeError::Regrouping> regrouping_at(TypeGraph& graph, ExprRef access,
                                                   TypeId pointer) {
    if (access.expr == nullptr || access.expr->kind != ExprKind::field) return {};
    const Expr& base = (*access.expr)[0];
    if (base.kind == ExprKind::field) return {};
    std::vector<const Expr*> around{access.expr};
    while (const Expr* outer = parent_of(*access.statement, *around.back()))
        around.push_back(outer);
    std::ranges::reverse(around);
    for (const Expr* whole : around) {
        const Expr* inner = whole;
        TypeId reached = pointer;
        for (; inner->kind == ExprKind::dereference && graph[reached].kind == TypeKind::pointer;
             inner = &(*inner)[0]) {
            reached = graph[reached].parts[0].type;
        }
        if (graph[reached].kind != TypeKind::record && graph[reached].kind != TypeKind::unknown) {
            continue;
        }
        while (inner != access.expr && precedence_of(*inner) == Precedence::postfix &&
               !inner->operands.empty() && (*inner)[0].text.data() == inner->text.data()) {
            inner = &(*inner)[0];
        }
        if (inner == access.expr) return TypeError::Regrouping{{access.statement, whole}, &base};
    }
    return {};
}

std::optional<TypeError::Regrouping> regrouping_for(TypeGraph& graph, TypeGraph::Clash clash) {
    auto [record, pointer] = clash;
    if (graph[record].kind != TypeKind::record) std::swap(record, pointer);
    if (graph[record].kind != TypeKind::record || graph[pointer].kind != TypeKind::pointer)
        return {};
    const auto here = regrouping_at(graph, graph[record].origin, pointer);
    return here ? here : regrouping_at(graph, graph[record].in_callee, pointer);
}

}  // namespace

Edits TypeError::Regrouping::edits() const {
    const Offset begin = whole.range().begin;
    const Offset end = whole.statement->range_of(*pointer).end;
    return {{{begin, begin}, "("}, {{end, end}, ")"}};
}

std::string TypeError::Regrouping::regrouped() const {
    const std::string_view text = whole.expr->text;
    const std::size_t split = pointer->text.data() + pointer->text.size() - text.data();
    return fmt::format("({}){}", text.substr(0, split), text.substr(split));
}

TypeError mismatch_error(TypeGraph& graph, ExprRef where, TypeId found,
                         const ExpectedType& expected, TypeGraph::Clash clash) {
    TypeError error{.where = where, .regrouping = regrouping_for(graph, clash)};
    TypeWriter writer(graph);
    const auto describe = [&](const std::string& subject, TypeId type, TypeId clashing_part) {
        std::string claim = fmt::format("{} `{}`", subject, writer.write(type));
        const std::optional<ExprRef> cause = explanation_of(graph[clashing_part], where.statement);
        if (!cause) return claim;
        error.notes.push_back({*cause, claim + " because of this"});
        return fmt::format("{} (from {})", claim, quote_in_context(*cause));
    };

    const ExprRef other{where.statement, expected.by != nullptr ? expected.by : where.expr};
    const std::string other_subject =
        name_of_other(where, expected.by) +
        (expected.reason == ExpectedType::Reason::needs ? " needs" : " has type");
    error.message = describe(quote(where.expr->text) + " has type", found, clash.first);
    error.message += ", but " + describe(other_subject, expected.type, clash.second);
    if (error.notes.empty()) {
        error.notes.push_back(
            {other, fmt::format("{} `{}`", other_subject, writer.write(expected.type))});
    }
    if (error.regrouping) {
        error.message += fmt::format("; in {} the field is taken first, so write {}",
                                     quote(error.regrouping->whole.expr->text),
                                     quote(error.regrouping->regrouped()));
    }
    const std::string advice = advice_on_mismatch(graph, where, expected, clash);
    if (!advice.empty()) error.message += "; " + advice;
    return error;
}

TypeError arity_error(ExprRef call, const Type& callee) {
    const std::size_t parameters = callee.parts.size() - 1;
    const std::string takes =
        fmt::format("{} takes {}", quote((*call.expr)[0].text), counted(parameters, "argument"));
    const ExprRef cause = explanation_of(callee, call.statement).value_or(callee.origin);
    return {
        .where = call,
        .message = fmt::format("{}, but is called with {}", takes, call.expr->operands.size() - 1),
        .notes = {{cause, takes + " because of this"}}};
}

TypeError absent_field_error(ExprRef access, const Type& record) {
    const std::string field = quote((*access.expr)[1].text);
    return {.where = access,
            .message = fmt::format("{} has no field {}", quote((*access.expr)[0].text), field),
            .notes = {{record.origin, "Its type has the fields of this"}},
            .rule = TypeError::ToolRule::closed_records};
}

TypeError size_error(ExprRef function_name) {
    return {
        .where = function_name,
        .message = fmt::format("The type of {} has more than {} parts, so its uses go unchecked",
                               quote(function_name.expr->text), max_type_parts),
        .is_over_limit = true};
}

}  // namespace tipls
