#pragma once

#include <optional>
#include <vector>

#include "analysis/interprocedural/lowering.hpp"
#include "analysis/interprocedural/summaries.hpp"

namespace tipls {

/// All that one function sees of the points-to sets and summaries. It numbers cells in the
/// function's own way, as MemoryModel describes. So an edit elsewhere changes the view only if it
/// matters here.
struct LocalView {
    struct Site {
        Effects effects;  ///< For a load or a store, `reads` are its cells.
        MustFacts must_facts;

        bool operator==(const Site&) const = default;
    };

    std::vector<Site> sites;  ///< In the order of Lowering::sites.
    VariableSet all_cells;
    VariableSet outliving_cells;

    static LocalView of(const Function& function, FunctionIndex index, const Lowering& lowering,
                        Summaries& summaries);
    bool operator==(const LocalView&) const = default;
};

}  // namespace tipls
