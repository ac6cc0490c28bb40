#include "analysis/language/types/types.hpp"

#include <tsl/robin_map.h>

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "analysis/base/cancellation.hpp"
#include "analysis/language/types/inference.hpp"
#include "analysis/language/types/type_writer.hpp"
#include "analysis/solver/strong_components.hpp"

namespace tipls {
namespace {

std::vector<std::string> functions_mentioned_in(const Scope& scope) {
    std::vector<std::string> names;
    for (std::uint32_t number = 0; number < scope.limit(); ++number) {
        const VariableId id{number};
        if (scope.is_mentioned(id) && !scope.variables().contains(id) &&
            scope.functions().contains(scope.name_of(id))) {
            names.push_back(scope.name_of(id));
        }
    }
    std::ranges::sort(names);
    return names;
}

/// Whether unification can still add to this type.
bool is_open_type(const Type& type) {
    return type.kind == TypeKind::unknown || type.kind == TypeKind::record;
}

/// The innermost of the candidates that is called or named around the error.
const Statement* culprit_of(const TypeError& error, const Program& program,
                            const std::unordered_set<const Function*>& candidates) {
    const Statement* culprit = nullptr;
    const auto consider = [&](const Expr& expr) {
        if (culprit != nullptr || expr.meaning != Meaning::function) return;
        const Function* function = program.function_named(expr.text);
        if (candidates.contains(function)) culprit = &function->statement();
    };
    const Statement& leaf = *error.where.statement;
    for (const Expr* outer = error.where.expr; outer != nullptr; outer = parent_of(leaf, *outer)) {
        if (outer->kind == ExprKind::call) consider(ast::Call(*outer).callee());
    }
    std::ranges::for_each(leaf.all_exprs, consider);
    return culprit;
}

}  // namespace

Types::Types(const Program& program) : program_(program) {}
Types::~Types() = default;

void Types::forget(FunctionId function) {
    entries_.erase(function);
    is_current_ = false;
}

const std::vector<TypeError>& Types::errors_in(const Function& function) {
    update();
    const Entry& entry = entry_of(function);
    return entry.errors.empty() ? entry.tool_errors : entry.errors;
}

std::uint64_t Types::revision_of(const Function& function) {
    update();
    return entry_of(function).revision;
}

std::string Types::type_of(const Function& function) {
    Inference& inference = inference_of(function);
    return TypeWriter(inference.graph()).write(inference.typing_of(function).type);
}

std::string Types::type_of(const Function& function, VariableId variable) {
    Inference& inference = inference_of(function);
    TypeWriter writer(inference.graph());
    if (!function.is_fragment()) writer.write(inference.typing_of(function).type);
    return writer.write(inference.typing_of(function).variables[variable]);
}

bool Types::is_integer(const Function& function, VariableId variable) {
    Inference& inference = inference_of(function);
    return inference.graph()[inference.typing_of(function).variables[variable]].kind ==
           TypeKind::integer;
}

bool Types::have_one_type(const Function& function, VariableId a, VariableId b) {
    Inference& inference = inference_of(function);
    TypeGraph& graph = inference.graph();
    const std::vector<TypeId>& variables = inference.typing_of(function).variables;
    std::vector<std::pair<TypeId, TypeId>> pending{{variables[a], variables[b]}};
    for (std::size_t done = 0; done < pending.size(); ++done) {
        const Type& one = graph[pending[done].first];
        const Type& other = graph[pending[done].second];
        if (&one == &other) continue;
        // Two records that look alike here may have further fields that do not.
        if (is_open_type(one) || one.kind != other.kind || one.parts.size() != other.parts.size() ||
            pending.size() > max_type_parts) {
            return false;
        }
        for (std::size_t index = 0; index < one.parts.size(); ++index) {
            pending.emplace_back(one.parts[index].type, other.parts[index].type);
        }
    }
    return true;
}

void Types::update() {
    if (is_current_) return;
    last_inference_.reset();
    const std::vector<const Function*> functions = program_.functions();
    tsl::robin_map<std::string_view, std::uint32_t> by_name;
    for (std::uint32_t index = 0; index < functions.size(); ++index) {
        by_name.try_emplace(functions[index]->name(), index);
    }
    Digraph mentions;
    for (const Function* function : functions) {
        check_cancelled();
        std::vector<std::uint32_t>& mentioned = mentions.emplace_back();
        for (const std::string& name : entry_of(*function).mentioned) {
            mentioned.push_back(by_name.at(name));
        }
    }
    Group callees_first;
    for (const std::vector<std::uint32_t>& component : strong_components(mentions)) {
        check_cancelled();
        const auto group = std::make_shared<Group>();
        for (const std::uint32_t index : component) {
            group->push_back(functions[index]);
            entry_of(*functions[index]).group = group;
        }
        if (!is_up_to_date(*group)) infer(*group);
        callees_first.insert(callees_first.end(), group->begin(), group->end());
    }
    if (program_.tree().tool().checks_types) apply_tool_rules(callees_first);
    is_current_ = true;
}

Types::Entry& Types::entry_of(const Function& function) {
    const auto [entry, is_new] = entries_.try_emplace(function.id());
    if (is_new) entry->second.mentioned = functions_mentioned_in(function.scope());
    return entry->second;
}

std::vector<Types::SchemePtr> Types::schemes_mentioned_by(const Entry& entry) {
    std::vector<SchemePtr> schemes;
    for (const std::string& name : entry.mentioned) {
        const Entry& other = entry_of(*program_.function_named(name));
        schemes.push_back(other.group == entry.group ? nullptr : other.scheme);
    }
    return schemes;
}

bool Types::is_up_to_date(const Group& group) {
    // An error may point into a function that the group mentions.
    const bool has_errors = std::ranges::any_of(
        group, [&](const Function* member) { return !entry_of(*member).errors.empty(); });
    const auto is_as_good = [&](const SchemePtr& old, const SchemePtr& now) {
        return old == now || (!has_errors && old && now && old->is_same_type_as(*now));
    };
    return std::ranges::all_of(group, [&](const Function* member) {
        const Entry& entry = entry_of(*member);
        return entry.scheme &&
               std::ranges::equal(entry.assumed, schemes_mentioned_by(entry), is_as_good);
    });
}

void Types::infer(const Group& group) {
    const std::unique_ptr<Inference> inference = apply_rules(group);
    // A cancellation from here on must leave no member looking done while another is not.
    for (const Function* member : group) entry_of(*member).scheme = nullptr;
    for (const Function* member : group) {
        check_cancelled();
        Entry& entry = entry_of(*member);
        const Inference::Typing& typing = inference->typing_of(*member);
        entry.assumed = schemes_mentioned_by(entry);
        entry.errors = typing.errors;
        entry.revision = ++last_revision_;

        const Statement& head = member->statement();
        const ExprRef name{&head, member->is_fragment() ? nullptr : &ast::Function(head).name()};
        std::optional<Scheme> scheme = Scheme::generalize(inference->graph(), typing.type);
        const bool callee_hit_limit = std::ranges::any_of(
            entry.assumed, [](const SchemePtr& other) { return other && other->has_hit_limit; });
        const bool has_hit_limit = callee_hit_limit || !scheme;
        if (!scheme && !callee_hit_limit) entry.errors.push_back(size_error(name));
        // Callers are not blamed for a function whose own type is in doubt.
        if (!scheme || !entry.errors.empty()) {
            scheme = Scheme::of_arity(member->parameters().size(), name);
        }
        scheme->has_hit_limit = has_hit_limit;
        entry.scheme = std::make_shared<const Scheme>(std::move(*scheme));
    }
}

/// Finds what a type-checking tool still refuses in a program that tipls accepts. One use of a
/// function can decide the type of all others, so this costs a pass over the whole program.
void Types::apply_tool_rules(const Group& callees_first) {
    Inference::ToolRules rules;
    std::unordered_set<const Function*> could_be_poly;
    bool is_well_typed = true;
    for (const Function* function : callees_first) {
        const Entry& entry = entry_of(*function);
        is_well_typed &= entry.errors.empty();
        // tipc gives a recursive function one type, with `poly` or without.
        const bool is_recursive = std::ranges::count(entry.assumed, nullptr) > 0;
        if (is_recursive) continue;
        if (function->statement().is_poly) {
            rules.polymorphic.insert(function);
        } else if (std::ranges::any_of(entry.scheme->types, is_open_type)) {
            could_be_poly.insert(function);
        }
    }

    const Inference inference(program_, is_well_typed ? callees_first : Group{}, nullptr, &rules);
    for (const Function* function : callees_first) {
        std::vector<TypeError> errors;
        if (is_well_typed) errors = inference.typing_of(*function).errors;
        for (TypeError& error : errors)
            error.lacks_poly = culprit_of(error, program_, could_be_poly);
        Entry& entry = entry_of(*function);
        if (entry.tool_errors.empty() && errors.empty()) continue;
        entry.tool_errors = std::move(errors);
        entry.revision = ++last_revision_;
    }
}

Inference& Types::inference_of(const Function& function) {
    update();
    if (!last_inference_ || !last_inference_->covers(function)) {
        const std::shared_ptr<const Group>& group = entry_of(function).group;
        last_inference_ = apply_rules(group ? *group : Group{&function});
    }
    return *last_inference_;
}

std::unique_ptr<Inference> Types::apply_rules(const Group& group) {
    const auto scheme_of = [this](const Function& other) -> auto& {
        return *entry_of(other).scheme;
    };
    return std::make_unique<Inference>(program_, group, scheme_of);
}

}  // namespace tipls
