#pragma once

#include <vector>

#include "analysis/language/cfg/program.hpp"

namespace tipls::ide {

/// The end of a line, and the leaf after which it comes.
struct LineEnd {
    Offset offset = 0;
    const Function* function = nullptr;
    const Statement* leaf = nullptr;
};

/// Those within `range` on whose line a leaf ends, in source order.
/// Functions whose control flow is in doubt are left out.
std::vector<LineEnd> line_ends_in(const Program& program, Range range);

}  // namespace tipls::ide
