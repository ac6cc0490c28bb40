/// A function's code as text for another place: with new names for its variables, and without its
/// comments, which stay where they are.

#pragma once

#include <map>
#include <string>

#include "analysis/language/cfg/function.hpp"

namespace tipls {

/// It must have a name for each variable that occurs.
using Renaming = std::map<VariableId, std::string>;

/// In the notation of a Surround.
std::string transcript_of(const Function& function, const Statement& statement,
                          const Renaming& names);
/// On one line.
std::string transcript_of(const Function& function, const Statement& leaf, const Expr& expr,
                          const Renaming& names);

}  // namespace tipls
