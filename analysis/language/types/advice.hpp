#pragma once

#include <string>

#include "analysis/language/types/errors.hpp"

namespace tipls {

/// Many type errors are habits from another language, such as `while (p)` or `input()`. For one of
/// those this says what to write instead. Otherwise it is empty.
std::string advice_on_mismatch(TypeGraph& graph, ExprRef where, const ExpectedType& expected,
                               TypeGraph::Clash clash);

}  // namespace tipls
