/// Writes out an analysis's transfer functions and its equation system.

#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "analysis/ide/tables.hpp"
#include "analysis/ide/worksheets/fact_printer.hpp"

namespace tipls::ide {

/// The name of a statement's unknown, as `TableCell::math` takes it: "X_3".
std::string unknown_named(std::uint32_t label);

/// The transfer function (X \ kill) ∪ gen.
struct KillGen {
    std::vector<std::string> kill, gen;
    /// Generated as well if X holds a variable that the node writes.
    std::vector<std::string> conditional_gen;
};

struct SetEquations {
    Direction direction;
    bool is_must;

    FactList start;  ///< What comes out of the entry, or in a backward analysis out of the exit.
    std::function<KillGen(const Node&)> effect_of;
};

std::vector<Table> equation_tables(Facts& facts, const SetEquations& equations);
/// These tables look the same for constants, signs and intervals.
std::vector<Table> value_equation_tables(Facts& facts);

}  // namespace tipls::ide
