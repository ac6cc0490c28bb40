#pragma once

#include <string_view>
#include <vector>

#include "analysis/language/cfg/program.hpp"

namespace tipls::testing {

/// One way to run a tree.
struct Reading {
    std::string_view name;
    Semantics semantics;
};

/// The program's own reading, then one for each point on which the tools that read it differ, and
/// which this program can show: records, the order of arguments, and the counter of a range loop.
std::vector<Reading> readings_of(const Program& program);

}  // namespace tipls::testing
