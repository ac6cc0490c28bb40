#include "analysis/language/types/scheme.hpp"

#include <tsl/robin_map.h>

#include <algorithm>

namespace tipls {

std::optional<Scheme> Scheme::generalize(TypeGraph& graph, TypeId type) {
    Scheme scheme;
    tsl::robin_map<TypeId, TypeId> numbers;
    const auto number = [&](TypeId id) {
        const auto [entry, is_new] =
            numbers.try_emplace(graph.root_of(id), static_cast<TypeId>(scheme.types.size()));
        if (is_new) scheme.types.push_back(graph[id]);
        return entry->second;
    };
    number(type);
    std::size_t parts = 0;
    // NOLINTNEXTLINE(modernize-loop-convert): numbering a part appends to the list.
    for (std::size_t done = 0; done < scheme.types.size(); ++done) {
        std::vector<Type::Part> own = std::move(scheme.types[done].parts);
        parts += own.size();
        if (parts > max_type_parts) return {};
        for (Type::Part& part : own) part.type = number(part.type);
        scheme.types[done].parts = std::move(own);
    }
    return scheme;
}

Scheme Scheme::of_arity(std::size_t parameters, ExprRef definition) {
    Scheme scheme{std::vector<Type>(parameters + 2)};
    scheme.types[0] = {.kind = TypeKind::function, .origin = definition};
    for (std::uint32_t part = 1; part < scheme.types.size(); ++part)
        scheme.types[0].parts.push_back({TypeId{part}});
    return scheme;
}

TypeId Scheme::instantiate(TypeGraph& graph, ExprRef mention) const {
    const TypeId first = graph.next_id();
    for (Type type : types) {
        for (Type::Part& part : type.parts) part.type = TypeId{first + part.type};
        type.in_callee = std::exchange(type.origin, mention);
        graph.add(std::move(type));
    }
    return first;
}

bool Scheme::is_same_type_as(const Scheme& other) const {
    const auto are_alike = [](const Type& a, const Type& b) {
        return a.kind == b.kind && a.parts == b.parts;
    };
    return has_hit_limit == other.has_hit_limit &&
           std::ranges::equal(types, other.types, are_alike);
}

}  // namespace tipls
