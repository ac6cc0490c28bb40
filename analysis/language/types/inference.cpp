#include "analysis/language/types/inference.hpp"

#include <utility>

#include "analysis/base/cancellation.hpp"
#include "analysis/language/semantics/use.hpp"

namespace tipls {
namespace {

/// Past this, a mention of a function gets no copy of its type, and so goes unchecked.
constexpr TypeId most_types_in_a_group = 4'000'000;

/// Whether its form alone makes it an integer. Most expressions are, and need no TypeId.
bool is_integer_by_form(const Expr& expr) {
    switch (expr.kind) {
    case ExprKind::integer:
    case ExprKind::boolean:
    case ExprKind::input:
    case ExprKind::unary:
    case ExprKind::binary:
    case ExprKind::length: return true;
    case ExprKind::index: return is_flat_memory(expr);
    case ExprKind::parenthesis: return is_integer_by_form(expr[0]);
    default: return false;
    }
}

/// After `f = 5;` has its error, a second one on the type of `5` would say nothing new.
bool has_types(const Function& function, const Statement& leaf) {
    if (leaf.error) return false;
    if (!function.flow().effects(leaf.node).is_opaque) return true;
    bool is_valid = true;
    for_each_use(leaf,
                 [&](const Expr& expr, Use use) { is_valid &= !is_invalid_target(expr, use); });
    return is_valid;
}

}  // namespace

Inference::Inference(const Program& program, std::span<const Function* const> group,
                     SchemeOf scheme_of, const ToolRules* tool_rules)
    : program_(program), scheme_of_(std::move(scheme_of)), tool_rules_(tool_rules) {
    for (const Function* function : group) declare(*function);
    for (const Function* function : group) {
        if (function->has_unreliable_cfg()) continue;
        typing_ = &typings_[function];
        for_each_own_statement(function->body().children, [&](const Statement& statement) {
            check_cancelled();
            statement_ = &statement;
            if (statement.is_leaf() && has_types(*function, statement)) check_statement(statement);
        });
    }
}

void Inference::declare(const Function& function) {
    Typing& typing = typings_[&function];
    typing.variables.resize(function.scope().limit(), no_id);
    function.scope().variables().for_each(
        [&](VariableId variable) { typing.variables[variable] = graph_.add({}); });
    statement_ = &function.statement();
    if (function.is_fragment() || statement_->error) {
        typing.type = graph_.add({});
        return;
    }

    const Expr& name = statement_->exprs[0];
    Type type{.kind = TypeKind::function, .origin = {statement_, &name}};
    for (const Expr& parameter : function.parameters()) {
        type.parts.push_back({typing.variables[parameter.variable]});
    }
    type.parts.push_back({graph_.add({})});
    if (name.text == "main") {
        for (const Type::Part& part : type.parts) {
            graph_.unify(part.type, make(TypeKind::integer, name));
        }
    }
    typing.type = graph_.add(std::move(type));
}

void Inference::check_statement(const Statement& leaf) {
    const std::span<const Expr> exprs = leaf.exprs;
    switch (leaf.kind) {
    case StatementKind::assignment:
        return expect(exprs[1], {type_of(exprs[0]), ExpectedType::Reason::has, exprs.data()});
    case StatementKind::return_value:
        return expect(exprs[0], {graph_[typing_->type].parts.back().type,
                                 ExpectedType::Reason::needs, nullptr});
    case StatementKind::loop_bind: return check_loop_target(leaf);
    case StatementKind::increment:
    case StatementKind::decrement:
    case StatementKind::output:
    case StatementKind::error:
    case StatementKind::assertion:
    case StatementKind::test:
        for (const Expr& expr : exprs) expect_integer(expr, nullptr);
        return;
    default: return;
    }
}

void Inference::check_loop_target(const Statement& bind) {
    const Statement& source = bind.parent->child(2);
    if (source.error) return;
    statement_ = &source;
    const bool is_range = source.exprs.size() > 1;
    if (is_range) {
        for (const Expr& bound : source.exprs) expect_integer(bound, nullptr);
    }
    const TypeId element = is_range ? make(TypeKind::integer, source.exprs[0])
                                    : part_of(source.exprs[0], TypeKind::array, nullptr);
    statement_ = &bind;
    expect(bind.exprs[0], {element, ExpectedType::Reason::needs, nullptr});
}

TypeId Inference::type_of(const Expr& expr) {
    if (is_integer_by_form(expr)) {
        check_operands(expr);
        return make(TypeKind::integer, expr);
    }
    switch (expr.kind) {
    case ExprKind::name: return type_of_name(expr);
    case ExprKind::parenthesis: return type_of(expr[0]);
    case ExprKind::null: return make(TypeKind::pointer, expr, {graph_.add({})});
    case ExprKind::alloc:
    case ExprKind::address:
        return make(TypeKind::pointer, expr,
                    {expr.operands.empty() ? graph_.add({}) : type_of(expr[0])});
    case ExprKind::dereference: return part_of(expr[0], TypeKind::pointer, &expr);
    case ExprKind::record: return type_of_record(expr);
    case ExprKind::field: return type_of_field(expr);
    case ExprKind::array: return type_of_array(expr);
    case ExprKind::array_fill:
        expect_integer(expr[0], &expr);
        return make(TypeKind::array, expr, {type_of(expr[1])});
    case ExprKind::index: {
        const TypeId element = part_of(expr[0], TypeKind::array, &expr);
        expect_integer(expr[1], &expr);
        return element;
    }
    case ExprKind::conditional: {
        expect_integer(expr[0], &expr);
        const TypeId type = type_of(expr[1]);
        expect(expr[2], {type, ExpectedType::Reason::has, &expr[1]});
        return type;
    }
    case ExprKind::call: return type_of_call(expr);
    default: return graph_.add({});
    }
}

TypeId Inference::type_of_name(const Expr& name) {
    if (name.meaning == Meaning::variable) return typing_->variables[name.variable];
    if (name.meaning != Meaning::function) return graph_.add({});
    const Function& function = *program_.function_named(name.text);
    const bool is_poly = tool_rules_ != nullptr && tool_rules_->polymorphic.contains(&function);
    if (covers(function) && !is_poly) return of(function).type;
    if (graph_.size() > most_types_in_a_group) return graph_.add({});
    if (!is_poly) return scheme_of_(function).instantiate(graph_, {statement_, &name});
    const std::optional<Scheme> scheme = Scheme::generalize(graph_, of(function).type);
    return scheme ? scheme->instantiate(graph_, {statement_, &name}) : graph_.add({});
}

TypeId Inference::type_of_field(const Expr& access) {
    const TypeId record = expect_kind(access[0], TypeKind::record, &access);
    if (!graph_.lacks(record, access[1].text)) return graph_.field_of(record, access[1].text);
    report(absent_field_error({statement_, &access}, graph_[record]));
    return graph_.add({});
}

TypeId Inference::type_of_call(const Expr& call) {
    const std::span<const Expr> arguments = call.operands.subspan(1);
    TypeId callee = type_of(call[0]);
    if (graph_[callee].kind != TypeKind::function) {
        const TypeId needed =
            Scheme::of_arity(arguments.size(), {}).instantiate(graph_, {statement_, &call});
        agree(call[0], callee, {needed, ExpectedType::Reason::needs, &call});
        callee = needed;
    }
    if (graph_[callee].parts.size() != arguments.size() + 1) {
        report(arity_error({statement_, &call}, graph_[callee]));
        return graph_.add({});
    }
    for (std::size_t index = 0; index < arguments.size(); ++index) {
        expect(arguments[index],
               {graph_[callee].parts[index].type, ExpectedType::Reason::needs, &call[0]});
    }
    return graph_[callee].parts.back().type;
}

TypeId Inference::type_of_record(const Expr& record) {
    const TypeId type = make(TypeKind::record, record);
    for (std::size_t index = 0; index < record.operands.size(); index += 2) {
        const Expr& field = record[index];
        expect(record[index + 1],
               {graph_.field_of(type, field.text), ExpectedType::Reason::has, &field});
    }
    if (tool_rules_ != nullptr) graph_.close(type);
    return type;
}

TypeId Inference::type_of_array(const Expr& array) {
    const TypeId element = graph_.add({});
    for (const Expr& item : array.operands) {
        expect(item, {element, ExpectedType::Reason::has, &array[0]});
    }
    return make(TypeKind::array, array, {element});
}

void Inference::check_operands(const Expr& integer_expr) {
    const Expr& expr = without_parentheses(integer_expr);
    if (expr.op == Operator::equal || expr.op == Operator::not_equal) {
        expect(expr[1], {type_of(expr[0]), ExpectedType::Reason::has, &expr[0]});
    } else if (expr.kind == ExprKind::length) {
        expect_kind(expr[0], TypeKind::array, &expr);
    } else if (is_flat_memory(expr)) {
        expect_integer(expr[1], &expr);
    } else {
        for (const Expr& operand : expr.operands) expect_integer(operand, &expr);
    }
}

void Inference::expect(const Expr& expr, const ExpectedType& expected) {
    if (graph_[expected.type].kind == TypeKind::integer && is_integer_by_form(expr)) {
        return check_operands(expr);
    }
    agree(expr, type_of(expr), expected);
}

void Inference::expect_integer(const Expr& expr, const Expr* by) {
    if (is_integer_by_form(expr)) return check_operands(expr);
    expect_kind(expr, TypeKind::integer, by);
}

TypeId Inference::expect_kind(const Expr& expr, TypeKind kind, const Expr* by) {
    const TypeId found = type_of(expr);
    if (graph_[found].kind == kind) return found;
    const Expr& origin = by != nullptr ? *by : expr;
    const bool has_part = kind == TypeKind::pointer || kind == TypeKind::array;
    const TypeId needed = has_part ? make(kind, origin, {graph_.add({})}) : make(kind, origin);
    if (kind == TypeKind::record) graph_.field_of(needed, origin[1].text);
    agree(expr, found, {needed, ExpectedType::Reason::needs, by});
    return needed;
}

TypeId Inference::part_of(const Expr& expr, TypeKind pointer_or_array, const Expr* by) {
    return graph_[expect_kind(expr, pointer_or_array, by)].parts[0].type;
}

void Inference::agree(const Expr& expr, TypeId found, const ExpectedType& expected) {
    const std::optional<TypeGraph::Clash> clash = graph_.unify(found, expected.type);
    if (!clash) return;
    TypeError error = mismatch_error(graph_, {statement_, &expr}, found, expected, *clash);
    if (tool_rules_ != nullptr) {
        const bool are_records = graph_[clash->first].kind == TypeKind::record &&
                                 graph_[clash->second].kind == TypeKind::record;
        error.rule =
            are_records ? TypeError::ToolRule::closed_records : TypeError::ToolRule::one_type;
    }
    const bool is_known = disputed_.contains(clash->first) || disputed_.contains(clash->second);
    disputed_.insert({clash->first, clash->second});
    if (!is_known || error.regrouping) report(std::move(error));
}

void Inference::report(TypeError error) {
    typing_->errors.push_back(std::move(error));
}

TypeId Inference::make(TypeKind kind, const Expr& origin, std::initializer_list<TypeId> parts) {
    Type type{.kind = kind, .origin = {statement_, &origin}};
    for (const TypeId part : parts) type.parts.push_back({part});
    return graph_.add(std::move(type));
}

}  // namespace tipls
