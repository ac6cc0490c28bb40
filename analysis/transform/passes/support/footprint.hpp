#pragma once

#include "analysis/dataflow/framework/facts.hpp"

namespace tipls {

/// All that a statement and the statements within it may do. Any loop counts as one that may not
/// end.
struct Footprint {
    Effects effects;
    bool has_label = false;
    bool has_goto = false;
    bool has_exit = false;  ///< An `error`, an `assert` or a `return`.

    /// Whether control may leave the statement other than at its end.
    bool escapes() const { return has_goto || has_exit; }
    Footprint& operator|=(const Footprint& other);
};

/// Memoised for each compound statement. A function within a fragment does nothing.
Footprint footprint_of(Facts& facts, const Statement& statement);

}  // namespace tipls
