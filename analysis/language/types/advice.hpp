#pragma once

#include <string>

#include "analysis/language/types/type_error.hpp"

namespace tipls {

/// Many type errors are habits from another language, such as `while (p)` or `input()`. For one of
/// those this says what to write instead. Otherwise it is empty.
std::string advice_on_mismatch(TypeGraph& graph, ExprRef spot, const Expectation& expected,
                               TypeGraph::Clash clash);

}  // namespace tipls
