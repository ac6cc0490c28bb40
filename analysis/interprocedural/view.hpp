#pragma once

#include <optional>
#include <vector>

#include "analysis/interprocedural/lowering.hpp"
#include "analysis/interprocedural/summaries.hpp"

namespace tipls {

/// All that one function sees of the points-to sets and summaries. The cells have numbers of the
/// function's own, as MemoryModel describes them. So an edit elsewhere changes the view only if it
/// matters here.
struct View {
    struct Site {
        Effects effects;  ///< For a load or a store, `reads` are its cells.
        MustFacts must_facts;

        bool operator==(const Site&) const = default;
    };

    std::vector<Site> sites;  ///< Those of the Lowering.
    VariableSet all_cells;
    VariableSet outliving_cells;

    static View of(const Function& function, FunctionIndex index, const Lowering& lowering,
                   Summaries& summaries);
    bool operator==(const View&) const = default;
};

}  // namespace tipls
