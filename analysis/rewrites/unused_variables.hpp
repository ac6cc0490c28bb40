/// Finds the declarations that can go.
///
///     var x, y;       →      var y;
///     y = input;             y = input;

#pragma once

#include <vector>

#include "analysis/cfg/function.hpp"

namespace tipls {

struct DeclaredName {
    const Statement* var_line;
    const Expr* name;
};

/// The variables that are declared once and never mentioned. Parameters do not count.
std::vector<DeclaredName> unused_variables_of(const Function& function);

}  // namespace tipls
