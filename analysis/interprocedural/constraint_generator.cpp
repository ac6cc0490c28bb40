#include "analysis/interprocedural/constraint_generator.hpp"

#include <optional>
#include <utility>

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

bool is_unguarded(const Function& function, const Statement& leaf) {
    const Statement& outer = &leaf == head_of(*leaf.parent) ? *leaf.parent : leaf;
    return outer.parent == &function.body() && !may_skip_operands(leaf);
}

class ConstraintGenerator {
public:
    ConstraintGenerator(const Function& function, FunctionObjects& objects)
        : function_(function), objects_(objects), table_(objects.constraints()) {}

    LeafConstraints generate(const Statement& leaf) {
        add_leaf(leaf);
        return std::move(out_);
    }

private:
    using Kind = Constraint::Kind;

    static constexpr ConstraintId integer = ConstraintTable::integer;

    /// The cells that an lvalue stands for, and for a field the cells that hold its record.
    struct Place {
        ConstraintId cells;
        ConstraintId holders = no_id;
    };

    void add_leaf(const Statement& leaf) {
        enter(leaf);
        if (is_opaque(leaf)) return add_opaque(leaf);
        switch (leaf.kind) {
        case StatementKind::declaration: return;
        case StatementKind::assignment:
            return write_to(*target_of(leaf), value_of(ast::Assignment(leaf).value()));
        case StatementKind::increment:
        case StatementKind::decrement: return add_count(*target_of(leaf), Kind::fields);
        case StatementKind::return_value:
            add({Kind::assign, ConstraintTable::result_of(objects_.function()),
                 value_of(ast::Result(leaf).value())});
            return;
        case StatementKind::loop_bind: return add_loop(leaf);
        case StatementKind::loop_source:
            if (is_opaque(ast::ForEach(*leaf.parent).bind())) evaluate(leaf.exprs);
            return;
        default: return evaluate(leaf.exprs);
        }
    }

    void add_opaque(const Statement& leaf) {
        for (const Expr& expr : leaf.all_exprs) {
            if (expr.kind == ExprKind::name && expr.meaning == Meaning::function) {
                add({Kind::leak, value_of(expr)});
            }
        }
    }

    void add_count(const Expr& target, Kind field_kind) {
        if (target.kind == ExprKind::name) return write_to(target, integer);
        const Place place = place_of(target, Use::target, field_kind);
        load(place.cells);
        store(place, integer);
    }

    void add_loop(const Statement& bind) {
        const ast::ForEach loop(*bind.parent);
        const Statement& source = loop.source();
        ConstraintId element = integer;
        enter(source);
        if (!is_opaque(source) && !loop.is_over_range()) {
            const Expr& array = loop.array();
            const ConstraintId cells = add({Kind::elements, value_of(array)});
            out_.origins.push_back({{leaf_, &array}, cells, true});
            element = load(cells);
        } else if (!is_opaque(source)) {
            evaluate(source.exprs);
        }
        enter(bind);
        if (is_range_loop(*bind.parent)) return add_count(*target_of(bind), Kind::fields_to_write);
        write_to(*target_of(bind), element);
    }

    void write_to(const Expr& target, ConstraintId value) {
        if (target.kind != ExprKind::name) {
            store(place_of(target, Use::target, Kind::fields_to_write), value);
        } else if (value == integer) {
            out_.integer_target = target.variable;
        } else {
            if (table_[value].kind != Kind::address) note_copy(target);
            add({Kind::assign, objects_.variable(target.variable), value});
        }
    }

    ConstraintId load(ConstraintId cells) {
        add({Kind::read, cells});
        return add({Kind::load, cells});
    }

    void store(Place place, ConstraintId value) {
        add({Kind::store, place.cells, value});
        if (place.holders != no_id) add({Kind::store, place.holders, ConstraintTable::nothing});
    }

    /// For expressions whose values do not matter, but whose loads and calls do.
    void evaluate(std::span<const Expr> exprs) {
        for (const Expr& expr : exprs) {
            if (expr.kind == ExprKind::name) note_copy(expr);
            if (!expr.operands.empty()) value_of(expr);
        }
    }

    ConstraintId value_of(const Expr& expr) {
        switch (expr.kind) {
        case ExprKind::name:
            if (expr.meaning == Meaning::function) return add({Kind::named_function, name(expr)});
            note_copy(expr);
            return read_variable(expr);
        case ExprKind::null: return ConstraintTable::null;
        case ExprKind::parenthesis: return value_of(without_parentheses(expr));
        case ExprKind::conditional: {
            const ast::Conditional choice(expr);
            evaluate({&choice.condition(), 1});
            const ConstraintId first = value_of(choice.if_true());
            const ConstraintId second = value_of(choice.if_false());
            return first == integer && second == integer ? integer
                                                         : add({Kind::either, first, second});
        }
        case ExprKind::address: return address_of(without_parentheses(ast::Unary(expr).operand()));
        case ExprKind::dereference:
        case ExprKind::field:
        case ExprKind::index: return load(place_of(expr, Use::value).cells);
        case ExprKind::length:
            add_site(expr, {Kind::length, value_of(ast::Access(expr).base())});
            break;
        case ExprKind::call: return call(expr);
        case ExprKind::alloc: {
            const ConstraintId cell = allocate(expr, Kind::cell);
            // Like a variable that nothing has written, a fresh cell counts as holding an integer.
            const Expr* value = ast::Alloc(expr).value();
            add({Kind::assign, cell, value == nullptr ? integer : value_of(*value)});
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
        return integer;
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
        if (access.kind == ExprKind::dereference)
            return {add_site(access, {Kind::pointees, value_of(base)})};
        if (access.kind == ExprKind::field) {
            ConstraintId holders = no_id;
            const ConstraintId record = record_of(without_parentheses(base), use, holders);
            return {add_site(access, {field_kind, record, use == Use::target ? holders : no_id,
                                      name(ast::Field(access).name())}),
                    holders};
        }
        const Expr& index = ast::Index(access).index();
        evaluate({&index, 1});
        if (is_flat_memory(access)) return {add_site(access, {Kind::memory_cell})};
        return {add_site(access, {Kind::elements, value_of(base), no_id, literal_count(index)})};
    }

    /// The value of the `r` of `r.f`. Unless the field is only read, this also finds its holders.
    ConstraintId record_of(const Expr& base, Use use, ConstraintId& holders) {
        if (base.kind == ExprKind::name && base.meaning == Meaning::variable) {
            const ConstraintId cell = read_variable(base);
            if (use == Use::value) return cell;
            // Unless r is copied, nobody can tell that `r.f = 1` changes r.
            holders = add({use == Use::address ? Kind::address : Kind::holder, cell});
            return cell;
        }
        if (use == Use::value || !is_memory_access(base)) return value_of(base);
        const Place place = place_of(base, use == Use::target ? Use::container : use);
        holders =
            place.holders == no_id ? place.cells : add({Kind::either, place.cells, place.holders});
        return load(place.cells);
    }

    ConstraintId call(const Expr& expr) {
        const Expr& written = without_parentheses(ast::Call(expr).callee());
        const ConstraintId callee = written.meaning == Meaning::function
                                        ? add({Kind::named_callee, name(written)})
                                        : value_of(written);
        const std::span<const Expr> arguments = ast::Call(expr).arguments();
        ConstraintId list = no_id;
        for (std::size_t index = arguments.size(); index-- > 0;) {
            list = add({Kind::argument, value_of(arguments[index]), list});
        }
        return add_site(expr,
                        {Kind::call, callee, list, static_cast<std::uint32_t>(arguments.size())});
    }

    ConstraintId record(const Expr& literal) {
        const ConstraintId object = allocate(literal, Kind::record);
        const ast::Record written(literal);
        for (std::size_t index = 0; index < written.size(); ++index) {
            const ConstraintId field = keep(table_.intern_field(object, name(written.name(index))));
            add({Kind::assign, field, value_of(written.value(index))});
        }
        return add({Kind::address, object});
    }

    ConstraintId array(const Expr& literal, std::uint32_t length, std::span<const Expr> items) {
        const ConstraintId object = allocate(literal, Kind::array, length);
        for (const Expr& item : items) {
            add({Kind::assign, ConstraintTable::elements_of(object), value_of(item)});
        }
        return add({Kind::address, object});
    }

    ConstraintId read_variable(const Expr& name) { return keep(objects_.variable(name.variable)); }

    /// It matters only for a variable through which a field is written.
    void note_copy(const Expr& name) {
        if (function_.scope().address_taken().contains(name.variable)) {
            add({Kind::copied, objects_.variable(name.variable)});
        }
    }

    ConstraintId name(const Expr& word) { return table_.intern_name(word.text); }

    ConstraintId allocate(const Expr& expr, Kind kind, std::uint32_t length = no_id) {
        const ConstraintId object = keep(objects_.allocate(kind, length));
        out_.origins.push_back({{leaf_, &expr}, object});
        return object;
    }

    ConstraintId add_site(const Expr& expr, Constraint site) {
        if (!is_unguarded_) is_unguarded_ = is_unguarded(function_, *leaf_);
        site.is_unconditional = *is_unguarded_;
        out_.origins.push_back({{leaf_, &expr}, add(site)});
        return out_.origins.back().constraint;
    }

    ConstraintId add(Constraint constraint) {
        constraint.owner = objects_.function();
        return keep(table_.intern(constraint));
    }

    ConstraintId keep(ConstraintId id) {
        if (out_.constraints.empty() || out_.constraints.back() != id)
            out_.constraints.push_back(id);
        return id;
    }

    void enter(const Statement& leaf) {
        leaf_ = &leaf;
        is_unguarded_.reset();
    }

    bool is_opaque(const Statement& leaf) const {
        return function_.flow().effects(leaf.node).is_opaque;
    }

    const Function& function_;
    FunctionObjects& objects_;
    ConstraintTable& table_;
    LeafConstraints out_;
    const Statement* leaf_ = nullptr;
    std::optional<bool> is_unguarded_;  ///< Of `leaf_`, once a site has needed it.
};

}  // namespace

LeafConstraints generate_constraints(const Function& function, const Statement& leaf,
                                     FunctionObjects& objects) {
    return ConstraintGenerator(function, objects).generate(leaf);
}

}  // namespace tipls
