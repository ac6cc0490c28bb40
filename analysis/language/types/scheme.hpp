#pragma once

#include <vector>

#include "analysis/language/types/type_graph.hpp"

namespace tipls {

/// Types can double in size with each function, so past this a function gets `too-large`.
constexpr std::size_t max_type_parts = 2000;

/// The polymorphic type of a function, of which each mention gets a copy of its own.
struct Scheme {
    /// The whole type first. They are numbered as a search finds them, so equal types look alike.
    std::vector<Type> types;
    /// It hit max_type_parts, or so did a function that it mentions.
    bool has_hit_limit = false;

    /// Nothing if the type has too many parts.
    static std::optional<Scheme> generalize(TypeGraph& graph, TypeId type);
    /// A function that takes and gives anything.
    static Scheme of_arity(std::size_t parameters, ExprRef definition);

    TypeId instantiate(TypeGraph& graph, ExprRef mention) const;
    /// Wherever their parts come from.
    bool is_same_type_as(const Scheme& other) const;
};

}  // namespace tipls
