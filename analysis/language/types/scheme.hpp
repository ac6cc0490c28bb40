#pragma once

#include <vector>

#include "analysis/language/types/type_graph.hpp"

namespace tipls {

/// Types can double in size with each function, so past this a function gets `too-large`.
constexpr std::size_t max_type_parts = 2000;

/// The polymorphic type of a function, of which each mention gets a copy of its own.
struct Scheme {
    /// The whole type, and then its parts in breadth-first order, so that equal types look alike.
    std::vector<Type> types;
    /// The function's type hit max_type_parts, or the type of a function that it mentions did.
    bool has_hit_limit = false;

    /// Returns nothing if the type has too many parts.
    static std::optional<Scheme> generalize(TypeGraph& graph, TypeId type);
    /// The type of a function that takes and returns anything.
    static Scheme of_arity(std::size_t parameters, ExprRef definition);

    TypeId instantiate(TypeGraph& graph, ExprRef mention) const;
    /// Compares the types, and ignores their origins.
    bool is_same_type_as(const Scheme& other) const;
};

}  // namespace tipls
