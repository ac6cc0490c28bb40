/// Finds the declarations that can go.
///
///     var x, y;       →      var y;
///     y = input;             y = input;

#pragma once

#include <vector>

#include "analysis/language/cfg/function.hpp"
#include "analysis/language/syntax/expr_ref.hpp"

namespace tipls {

/// The variables that are declared once and never mentioned. Parameters do not count.
std::vector<ExprRef> unused_variables_of(const Function& function);

}  // namespace tipls
