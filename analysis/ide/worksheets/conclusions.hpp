/// What follows from an analysis, and is printed after its facts.

#pragma once

#include <vector>

#include "analysis/ide/tables.hpp"

namespace tipls::ide {

Table def_use_table(Facts& facts);
Table natural_loops_table(Facts& facts);

}  // namespace tipls::ide
