#include "server/features/source_actions.hpp"

#include <array>

namespace tipls {
namespace {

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
        [](OpenDocument& open) { return open.text().size() > 0; },
        [](OpenDocument& open) { return open.analysis().optimize().edits; },
    },
};

}  // namespace

std::span<const SourceAction> source_actions() {
    return source_action_table;
}

}  // namespace tipls
