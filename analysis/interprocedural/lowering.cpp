#include "analysis/interprocedural/lowering.hpp"

#include <map>
#include <utility>

#include "analysis/dataflow/analyses/initialized_variables.hpp"
#include "analysis/dataflow/framework/solution.hpp"
#include "analysis/interprocedural/local_risks.hpp"
#include "analysis/language/cfg/control_flow.hpp"
#include "analysis/language/semantics/use.hpp"

namespace tipls {
namespace {

/// A length or an index, if it is a literal that is neither negative nor huge.
std::uint32_t literal_count(const Expr& written) {
    const Expr& expr = without_parentheses(written);
    const std::int64_t value = expr.kind == ExprKind::integer ? literal_value(expr) : -1;
    return value >= 0 && value < UINT32_MAX ? static_cast<std::uint32_t>(value) : no_id;
}

bool is_unconditional(const Function& function, const Statement& leaf) {
    const Statement& outer = &leaf == head_of(*leaf.parent) ? *leaf.parent : leaf;
    return outer.parent == &function.body() && function.statement_index().jumps().empty() &&
           !may_skip_operands(leaf);
}

class ConstraintGenerator {
public:
    ConstraintGenerator(const Function& function, Lowering& lowering)
        : function_(function), lowering_(lowering) {}

    FunctionConstraints write() {
        add_head();
        out_.has_error = function_.has_unreliable_cfg();
        for_each_own_statement(function_.body().children, [&](const Statement& statement) {
            check_cancelled();
            if (statement.is_leaf()) add_leaf(statement);
        });
        const VariableSet results = function_.live_at_exit().variables_in(function_.scope());
        results.for_each([&](VariableId id) {
            if (lowering_.variables[id] != no_id) add({Kind::leak, variable(id)});
        });
        copied_ |= results;
        if (out_.has_error) let_everything_escape();
        add_integers();
        for (const auto& [constraint, holder] : holding_variables_) {
            if (!copied_.contains(holder)) out_.constraints[constraint] = {};
        }
        return std::move(out_);
    }

private:
    using Kind = Constraint::Kind;

    /// The cells that an lvalue stands for. Lowering::Site explains `holders`.
    struct Place {
        ConstraintId cells;
        ConstraintId holders = no_id;
    };

    void add_head() {
        const std::span<const Expr> parameters = function_.parameters();
        out_.name = function_.name();
        lowering_.variables.assign(function_.scope().limit(), no_id);
        add({.kind = Kind::function, .number = static_cast<std::uint32_t>(parameters.size())});
        result_ = add({Kind::cell});
        for (const Expr& parameter : parameters) {
            lowering_.variables[parameter.variable] =
                add({.kind = Kind::variable, .variable = parameter.variable});
        }
        integer_ = add({Kind::integer});
    }

    void add_leaf(const Statement& leaf) {
        leaf_ = &leaf;
        out_.local_risks = join(out_.local_risks, local_risks_of(function_, leaf));
        if (is_opaque(leaf)) return add_opaque(leaf);
        switch (leaf.kind) {
        case StatementKind::declaration: return;
        case StatementKind::assignment:
            return write_to(*target_of(leaf), value_of(ast::Assignment(leaf).value()));
        case StatementKind::increment:
        case StatementKind::decrement: return add_count(*target_of(leaf), Kind::fields);
        case StatementKind::return_value:
            add({Kind::assign, result_, value_of(ast::Result(leaf).value())});
            return;
        case StatementKind::loop_bind: return add_loop(leaf);
        case StatementKind::loop_source:
            if (is_opaque(ast::ForEach(*leaf.parent).bind())) evaluate(leaf.exprs);
            return;
        default: return evaluate(leaf.exprs);
        }
    }

    void add_opaque(const Statement& leaf) {
        out_.has_error = true;
        for (const Expr& expr : leaf.all_exprs) {
            if (expr.kind == ExprKind::name && expr.meaning == Meaning::function) {
                add({Kind::leak, value_of(expr)});
            }
        }
    }

    void add_count(const Expr& target, Kind field_kind) {
        if (target.kind == ExprKind::name) return write_to(target, integer_);
        const Place place = place_of(target, Use::target, field_kind);
        add({Kind::load, place.cells});
        store(place, integer_);
    }

    void add_loop(const Statement& bind) {
        const ast::ForEach loop(*bind.parent);
        const Statement& source = loop.source();
        ConstraintId element = integer_;
        leaf_ = &source;
        if (!is_opaque(source) && !loop.is_over_range()) {
            const Expr& array = loop.array();
            const ConstraintId cells = add({Kind::elements, value_of(array)});
            lowering_.site_of_loop.emplace(&array, lowering_.sites.size());
            lowering_.sites.push_back({{leaf_, &array}, cells});
            element = add({Kind::load, cells});
        } else if (!is_opaque(source)) {
            evaluate(source.exprs);
        }
        leaf_ = &bind;
        if (is_range_loop(*bind.parent)) return add_count(*target_of(bind), Kind::fields_to_write);
        write_to(*target_of(bind), element);
    }

    void write_to(const Expr& target, ConstraintId value) {
        if (target.kind != ExprKind::name) {
            store(place_of(target, Use::target, Kind::fields_to_write), value);
        } else if (value == integer_) {
            integers_.insert(target.variable);
        } else {
            if (out_.constraints[value].kind != Kind::address) copied_.insert(target.variable);
            add({Kind::assign, variable(target.variable), value});
        }
    }

    void store(Place place, ConstraintId value) {
        add({Kind::store, place.cells, value});
        if (place.holders != no_id) add({Kind::store, place.holders, add({Kind::nothing})});
    }

    /// For expressions whose values do not matter, but whose loads and calls do.
    void evaluate(std::span<const Expr> exprs) {
        for (const Expr& expr : exprs) {
            if (expr.kind == ExprKind::name) copied_.insert(expr.variable);
            if (!expr.operands.empty()) value_of(expr);
        }
    }

    ConstraintId value_of(const Expr& expr) {
        switch (expr.kind) {
        case ExprKind::name:
            if (expr.meaning == Meaning::function) {
                return add({.kind = Kind::named_function, .number = name(expr.text)});
            }
            copied_.insert(expr.variable);
            return read_variable(expr);
        case ExprKind::null: return add({Kind::null});
        case ExprKind::parenthesis: return value_of(without_parentheses(expr));
        case ExprKind::conditional: {
            const ast::Conditional choice(expr);
            evaluate({&choice.condition(), 1});
            const ConstraintId first = value_of(choice.if_true());
            const ConstraintId second = value_of(choice.if_false());
            return first == second ? first : add({Kind::either, first, second});
        }
        case ExprKind::address: return address_of(without_parentheses(ast::Unary(expr).operand()));
        case ExprKind::dereference:
        case ExprKind::field:
        case ExprKind::index: return add({Kind::load, place_of(expr, Use::value).cells});
        case ExprKind::length:
            add_site(expr, {add({Kind::length, value_of(ast::Access(expr).base())})});
            break;
        case ExprKind::call: return call(expr);
        case ExprKind::alloc: {
            const ConstraintId cell = make(expr, {Kind::cell});
            // Like a variable that nothing has written, a fresh cell counts as holding an integer.
            const Expr* value = ast::Alloc(expr).value();
            add({Kind::assign, cell, value == nullptr ? integer_ : value_of(*value)});
            return add({Kind::address, cell});
        }
        case ExprKind::record: return record(expr);
        case ExprKind::array: return array(expr, expr.operands.size(), expr.operands);
        case ExprKind::array_fill: {
            const ast::ArrayFill fill(expr);
            evaluate({&fill.count(), 1});
            return array(expr, literal_count(fill.count()), {&fill.value(), 1});
        }
        case ExprKind::integer:
        case ExprKind::boolean:
        case ExprKind::input:
        case ExprKind::word:
        case ExprKind::unary:
        case ExprKind::binary: evaluate(expr.operands); break;
        }
        return integer_;
    }

    ConstraintId address_of(const Expr& target) {
        if (target.kind == ExprKind::name) return add({Kind::address, value_of(target)});
        const Place place = place_of(target, Use::address);
        if (target.kind == ExprKind::field) add({Kind::pin, place.cells});
        if (place.holders != no_id) add({Kind::pin, place.holders});
        return place.cells;
    }

    Place place_of(const Expr& access, Use use, Kind field_kind = Kind::fields) {
        const Expr& base = ast::Access(access).base();
        Place place{};
        if (access.kind == ExprKind::dereference) {
            place.cells = add({Kind::pointees, value_of(base)});
        } else if (access.kind == ExprKind::field) {
            const ConstraintId record = record_of(without_parentheses(base), use, place.holders);
            place.cells = add(
                {.kind = field_kind, .a = record, .number = name(ast::Field(access).name().text)});
        } else {
            const Expr& index = ast::Index(access).index();
            evaluate({&index, 1});
            place.cells = is_flat_memory(access) ? add({Kind::flat_memory})
                                                 : add({.kind = Kind::elements,
                                                        .a = value_of(base),
                                                        .number = literal_count(index)});
        }
        add_site(access, {place.cells, use == Use::target ? place.holders : no_id});
        return place;
    }

    /// The value of the `r` of `r.f`. Unless the field is only read, this also finds its holders.
    ConstraintId record_of(const Expr& base, Use use, ConstraintId& holders) {
        if (base.kind == ExprKind::name && base.meaning == Meaning::variable) {
            const ConstraintId cell = read_variable(base);
            if (use == Use::value) return cell;
            holders = add({Kind::address, cell});
            if (use != Use::address) holding_variables_.emplace_back(holders, base.variable);
            return cell;
        }
        if (use == Use::value || !is_memory_access(base)) return value_of(base);
        const Place place = place_of(base, use == Use::target ? Use::container : use);
        holders =
            place.holders == no_id ? place.cells : add({Kind::either, place.cells, place.holders});
        return add({Kind::load, place.cells});
    }

    ConstraintId call(const Expr& expr) {
        const ConstraintId callee = value_of(ast::Call(expr).callee());
        std::vector<ConstraintId> arguments;
        for (const Expr& argument : ast::Call(expr).arguments())
            arguments.push_back(value_of(argument));
        const auto count = static_cast<std::uint32_t>(arguments.size());
        const ConstraintId constraint = add({.kind = Kind::call, .a = callee, .number = count});
        for (const ConstraintId argument : arguments) add({Kind::argument, argument});
        add_site(expr, {constraint});
        return constraint;
    }

    ConstraintId record(const Expr& literal) {
        const ConstraintId object = make(literal, {Kind::record});
        std::map<std::string_view, ConstraintId> fields;
        const ast::Record written(literal);
        for (std::size_t index = 0; index < written.size(); ++index) {
            const auto [field, is_new] =
                fields.try_emplace(written.name(index).text, out_.constraints.size());
            if (is_new) add({.kind = Kind::field, .a = object, .number = name(field->first)});
            add({Kind::assign, field->second, value_of(written.value(index))});
        }
        return add({Kind::address, object});
    }

    ConstraintId array(const Expr& literal, std::uint32_t length, std::span<const Expr> items) {
        const ConstraintId object = make(literal, {.kind = Kind::array, .number = length});
        const ConstraintId elements = add({Kind::cell});
        for (const Expr& item : items) {
            const Constraint assignment{Kind::assign, elements, value_of(item)};
            if (assignment != out_.constraints.back()) add(assignment);
        }
        return add({Kind::address, object});
    }

    void let_everything_escape() {
        add({Kind::assign, result_, add({Kind::anything})});
        function_.scope().variables().for_each([&](VariableId id) {
            add({Kind::leak, add({Kind::address, variable(id)})});
        });
    }

    /// A variable that may be read before it is written counts as holding an integer.
    void add_integers() {
        Solution initialized(function_.flow(), InitializedVariables(function_.flow()));
        for (const auto& [id, node] : variable_reads_) {
            if (integers_.contains(id) || lowering_.variables[id] < integer_) continue;
            const MustSet<VariableId> written = initialized.before(node);
            if (written.has_path() && !written.contains(id)) integers_.insert(id);
        }
        for (ConstraintId constraint = 0; constraint < out_.constraints.size(); ++constraint) {
            if (out_.constraints[constraint].kind == Kind::variable &&
                integers_.contains(out_.constraints[constraint].variable)) {
                add({Kind::assign, constraint, integer_});
            }
        }
    }

    ConstraintId read_variable(const Expr& name) {
        variable_reads_.emplace_back(name.variable, leaf_->node);
        return variable(name.variable);
    }

    ConstraintId variable(VariableId id) {
        ConstraintId& constraint = lowering_.variables[id];
        if (constraint == no_id) constraint = add({.kind = Kind::variable, .variable = id});
        return constraint;
    }

    std::uint32_t name(std::string_view text) {
        const auto [entry, is_new] = name_numbers_.try_emplace(text, out_.names.size());
        if (is_new) out_.names.emplace_back(text);
        return entry->second;
    }

    ConstraintId make(const Expr& site, Constraint object) {
        lowering_.allocation_sites.emplace(out_.constraints.size(), ExprRef{leaf_, &site});
        return add(object);
    }

    void add_site(const Expr& expr, Place place) {
        if (std::exchange(tested_leaf_, leaf_) != leaf_)
            is_unconditional_ = is_unconditional(function_, *leaf_);
        out_.constraints[place.cells].is_unconditional = is_unconditional_;
        lowering_.site_of.emplace(&expr, lowering_.sites.size());
        lowering_.sites.push_back({{leaf_, &expr}, place.cells, place.holders});
    }

    ConstraintId add(Constraint constraint) {
        out_.constraints.push_back(constraint);
        return out_.constraints.size() - 1;
    }

    bool is_opaque(const Statement& leaf) const {
        return function_.flow().effects(leaf.node).is_opaque;
    }

    const Function& function_;
    Lowering& lowering_;
    FunctionConstraints out_;
    const Statement* leaf_ = nullptr;
    const Statement* tested_leaf_ = nullptr;  ///< The leaf that `is_unconditional_` is about.
    bool is_unconditional_ = false;
    ConstraintId result_ = no_id;
    ConstraintId integer_ = no_id;
    tsl::robin_map<std::string_view, std::uint32_t> name_numbers_;
    VariableSet integers_;  ///< The variables that are assigned an integer.
    std::vector<std::pair<VariableId, NodeId>> variable_reads_;
    /// The variables that are used as a whole, or given anything but a new record. For any other r,
    /// nobody can tell that `r.f = 1` changes r, so the constraint for its holder is dropped.
    VariableSet copied_;
    std::vector<std::pair<ConstraintId, VariableId>> holding_variables_;
};

}  // namespace

Lowering::Lowering(const Function& function) {
    constraints =
        std::make_shared<const FunctionConstraints>(ConstraintGenerator(function, *this).write());
}

}  // namespace tipls
