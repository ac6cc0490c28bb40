#include "server/features/source_actions.hpp"

#include <array>

#include "analysis/language/cfg/program.hpp"

namespace tipls {
namespace {

bool has_code_to_optimize(Document& document) {
    const bool is_one_fragment = document.program().functions_and_fragment().size() == 1;
    return document.text().size() > 0 &&
           (!is_one_fragment || document.reason_to_spare_fragment().empty());
}

constexpr std::array source_action_table{
    SourceAction{
        "source.fixAll.tipls",
        "Remove all dead assignments and unused variables",
        [](OpenDocument& open) { return open.analysis().can_fix_all(open.settings().disabled()); },
        [](OpenDocument& open) { return open.analysis().fix_all(open.settings().disabled()); },
    },
    SourceAction{
        "source.optimize.tipls",
        "Optimise the whole file",
        [](OpenDocument& open) { return has_code_to_optimize(open.analysis()); },
        [](OpenDocument& open) { return open.analysis().optimize().edits; },
    },
};

}  // namespace

std::span<const SourceAction> source_actions() {
    return source_action_table;
}

}  // namespace tipls
