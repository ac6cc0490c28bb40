/// Finds a store that another one to the same place always replaces. Liveness cannot, since one
/// of its cells may stand for many places, and so no store kills it.
///
///     *p = 1;
///     *p = 2;      →      *p = 2;

#pragma once

#include <vector>

#include "analysis/language/cfg/function.hpp"

namespace tipls {

/// The stores that replace this one before anything reads it, in source order. None unless every
/// path soon comes to one, and the node does nothing else that matters but perhaps trap.
std::vector<const Statement*> stores_overwriting(const Node& store);

}  // namespace tipls
