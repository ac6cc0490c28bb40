#pragma once

#include <string_view>

#include "analysis/language/syntax/tree.hpp"

namespace tipls {

/// What a person might call a variable that holds this expression's value: `sum`, `product`.
std::string_view name_for(const Expr& expr);

}  // namespace tipls
