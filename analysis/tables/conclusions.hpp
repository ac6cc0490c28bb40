/// What follows from an analysis, and is printed after its facts.

#pragma once

#include <vector>

#include "analysis/tables/table.hpp"

namespace tipls {

std::vector<Table> no_conclusions(Facts& facts);
std::vector<Table> def_use_table(Facts& facts);
std::vector<Table> natural_loops_table(Facts& facts);

}  // namespace tipls
