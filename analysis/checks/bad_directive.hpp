#pragma once

#include <set>

#include "analysis/language/cfg/program.hpp"

namespace tipls {

/// The functions with a faulty `// tipls:` comment that may have been meant to protect some code.
/// Rewrites of the whole file leave them alone.
std::set<const Function*> functions_with_bad_directives(const Program& program);

}  // namespace tipls
