#include "analysis/language/types/types.hpp"

#include <algorithm>
#include <utility>

#include "analysis/base/cancellation.hpp"
#include "analysis/language/types/inference.hpp"
#include "analysis/language/types/tool_types.hpp"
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
    return TypeWriter(inference.graph()).write(inference.of(function).type);
}

std::string Types::type_of(const Function& function, VariableId variable) {
    Inference& inference = inference_of(function);
    TypeWriter writer(inference.graph());
    if (!function.is_fragment()) writer.write(inference.of(function).type);
    return writer.write(inference.of(function).variables[variable]);
}

bool Types::is_integer(const Function& function, VariableId variable) {
    Inference& inference = inference_of(function);
    return inference.graph()[inference.of(function).variables[variable]].kind == TypeKind::integer;
}

bool Types::have_one_type(const Function& function, VariableId a, VariableId b) {
    Inference& inference = inference_of(function);
    TypeGraph& graph = inference.graph();
    const std::vector<TypeId>& variables = inference.of(function).variables;
    std::vector<std::pair<TypeId, TypeId>> pending{{variables[a], variables[b]}};
    for (std::size_t done = 0; done < pending.size(); ++done) {
        const Type& one = graph[pending[done].first];
        const Type& other = graph[pending[done].second];
        if (&one == &other) continue;
        // Two records that look alike here may have further fields that do not.
        const bool is_open = one.kind == TypeKind::unknown || one.kind == TypeKind::record;
        if (is_open || one.kind != other.kind || one.parts.size() != other.parts.size() ||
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
    details_.reset();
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
        if (!still_holds(*group)) infer(*group);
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

bool Types::still_holds(const Group& group) {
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
    // An interruption from here on must leave no member looking done while another is not.
    for (const Function* member : group) entry_of(*member).scheme = nullptr;
    for (const Function* member : group) {
        check_cancelled();
        Entry& entry = entry_of(*member);
        const Inference::Typing& typing = inference->of(*member);
        entry.assumed = schemes_mentioned_by(entry);
        entry.errors = typing.errors;
        entry.revision = ++last_revision_;

        const Statement& head = member->statement();
        const ExprRef name{&head, head.exprs.data()};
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

void Types::apply_tool_rules(const Group& callees_first) {
    std::vector<TypedFunction> typed;
    for (const Function* function : callees_first) {
        const Entry& entry = entry_of(*function);
        const bool is_recursive = std::ranges::count(entry.assumed, nullptr) > 0;
        if (entry.errors.empty()) typed.push_back({function, entry.scheme.get(), is_recursive});
    }
    if (typed.size() < callees_first.size()) typed.clear();

    auto errors = errors_under_tool_rules(program_, typed);
    for (const Function* function : callees_first) {
        Entry& entry = entry_of(*function);
        if (entry.tool_errors.empty() && !errors.contains(function)) continue;
        entry.tool_errors = std::move(errors[function]);
        entry.revision = ++last_revision_;
    }
}

Inference& Types::inference_of(const Function& function) {
    update();
    if (!details_ || !details_->covers(function)) {
        const std::shared_ptr<const Group>& group = entry_of(function).group;
        details_ = apply_rules(group ? *group : Group{&function});
    }
    return *details_;
}

std::unique_ptr<Inference> Types::apply_rules(const Group& group) {
    return std::make_unique<Inference>(
        program_,
        group, [this](const Function& other) -> auto& { return *entry_of(other).scheme; });
}

}  // namespace tipls
