/// What follows from an analysis, and is printed after its facts.

#pragma once

#include <vector>

#include "analysis/ide/worksheets/table.hpp"

namespace tipls {

Table def_use_table(Facts& facts);
Table natural_loops_table(Facts& facts);

}  // namespace tipls
