#include "analysis/language/semantics/scope.hpp"

#include <utility>

#include "analysis/language/semantics/use.hpp"
#include "analysis/language/syntax/views.hpp"

namespace tipls {
namespace {

/// The `M` of `M[e]`, whatever it means here, or null for any other expression.
const Expr* indexed_m(const Expr& expr) {
    const auto element = ast::as<ast::Index>(expr);
    return element && element->array().text == memory_name ? &element->array() : nullptr;
}

}  // namespace

Scope::Scope(const FunctionNames& functions, bool is_fragment)
    : functions_(functions), is_fragment_(is_fragment) {
    entries_.add({});  // The heap.
}

void Scope::add(const Statement& statement) {
    for (const Expr& expr : statement.all_exprs) {
        if (expr.kind == ExprKind::name || expr.kind == ExprKind::word)
            expr.variable = intern(expr.text);
    }
    count(statement, +1);
}

bool Scope::invalidate(std::string_view name) {
    const std::optional<VariableId> id = find(name);
    if (id) mark_dirty(*id);
    return id.has_value();
}

VariableSet Scope::update() {
    if (std::exchange(needed_declarations_, needs_declarations()) != needs_declarations()) {
        for (const auto& [name, id] : ids_) mark_dirty(id);
    }
    if (first_spare_id_ < limit()) first_spare_id_ = VariableId{limit() + limit() / 4 + 16};
    VariableSet changed;
    for (const VariableId id : dirty_) {
        Entry& entry = entries_[id];
        const Meaning meaning = meaning_of(entry);
        const bool is_variable = meaning == Meaning::variable;
        const bool is_address_taken = is_variable && entry.address_uses > 0;
        const bool is_written =
            entry.name == memory_name && entry.assignments + entry.address_uses > 0;
        const bool hides_memory =
            entry.declarations > 0 || meaning == Meaning::function || (is_variable && is_written);
        entry.was_ever_written |= entry.assignments + entry.address_uses > 0;
        const bool is_first_written = entry.was_ever_written && never_written_.contains(id) &&
                                      entry.mentions > entry.assignments;
        const bool differs = meaning != entry.meaning || hides_memory != entry.hides_memory ||
                             (!is_variable && is_misdeclared(id) != entry.is_misdeclared) ||
                             is_first_written || is_address_taken != address_taken_.contains(id);
        if (differs && !entry.is_new && entry.mentions > 0) changed.insert(id);

        variables_.set(id, is_variable);
        assigned_.set(id, is_variable && entry.assignments > 0);
        never_written_.set(id, is_variable && !entry.was_ever_written);
        address_taken_.set(id, is_address_taken);
        entry.meaning = meaning;
        entry.hides_memory = hides_memory;
        entry.is_misdeclared = is_misdeclared(id);
        entry.is_new = entry.is_dirty = false;
        if (entry.declarations + entry.mentions + entry.words == 0) {
            ids_.erase(entry.name);
            entries_.release(id);
        }
    }
    dirty_.clear();
    return changed;
}

void Scope::resolve(const Statement& statement) const {
    for (const Expr& expr : statement.all_exprs) {
        if (expr.kind == ExprKind::name) expr.meaning = entries_[expr.variable].meaning;
    }
    for (const Expr& expr : statement.all_exprs) {
        const Expr* m = indexed_m(expr);
        if (m != nullptr && !entries_[m->variable].hides_memory) m->meaning = Meaning::memory;
    }
}

std::optional<VariableId> Scope::find(std::string_view name) const {
    const auto found = ids_.find(name);
    return found == ids_.end() ? std::nullopt : std::optional(found->second);
}

VariableId Scope::intern(std::string_view name) {
    if (const std::optional<VariableId> known = find(name)) return *known;
    const VariableId id = entries_.add({std::string(name)});
    ids_.emplace(name, id);
    return id;
}

void Scope::count(const Statement& statement, int change) {
    const bool is_var_line = statement.kind == StatementKind::declaration;
    const bool declares = is_declaration(statement) || statement.kind == StatementKind::function;
    const bool misdeclares =
        statement.error && statement.error->kind == SyntaxError::Kind::declaration;
    if (is_var_line) declaration_lines_ += change;
    for_each_use(statement, [&](const Expr& expr, Use use) {
        if (const Expr* m = indexed_m(expr)) entries_[m->variable].memory_uses += change;
        if (expr.kind != ExprKind::name && expr.kind != ExprKind::word) return;
        Entry& entry = entries_[expr.variable];
        if (expr.kind == ExprKind::word) {
            entry.words += change;
        } else {
            (declares ? entry.declarations : entry.mentions) += change;
            if (misdeclares) entry.misdeclarations += change;
            if (declares && !misdeclares) entry.valid_declarations += change;
        }
        if (use == Use::target) entry.assignments += change;
        if (use == Use::address || use == Use::container) entry.address_uses += change;
        mark_dirty(expr.variable);
    });
}

void Scope::mark_dirty(VariableId id) {
    if (!std::exchange(entries_[id].is_dirty, true)) dirty_.push_back(id);
}

Meaning Scope::meaning_of(const Entry& entry) const {
    // The `f` of `var x = f(1);` hides no function.
    const bool is_in_doubt = entry.misdeclarations > 0 && entry.valid_declarations == 0;
    if (is_in_doubt && entry.mentions > 0 && functions_.contains(entry.name)) {
        return Meaning::function;
    }
    if (entry.declarations > 0) return Meaning::variable;
    if (entry.mentions == 0) return Meaning::undeclared;
    if (functions_.contains(entry.name)) return Meaning::function;
    const bool is_implicit = !needs_declarations() && entry.mentions > entry.memory_uses;
    return is_implicit ? Meaning::variable : Meaning::undeclared;
}

}  // namespace tipls
