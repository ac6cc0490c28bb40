// `textDocument/foldingRange`, in whole lines.

#include "analysis/ide/folding_ranges.hpp"
#include "analysis/language/cfg/program.hpp"
#include "server/features/feature.hpp"

namespace tipls {
namespace {

Json answer_folding_ranges(const Request& request) {
    // As many as VS Code takes.
    constexpr std::size_t most_folds = 5000;
    Json ranges = Json::array();
    for (const auto& fold : ide::folds_of(request.document().program().tree(), most_folds)) {
        ranges.push_back({{"startLine", fold.first_line}, {"endLine", fold.last_line}});
        if (fold.is_comment) ranges.back()["kind"] = "comment";
    }
    return ranges;
}

}  // namespace

void add_folding_ranges(Registry& registry) {
    registry.capabilities["foldingRangeProvider"] = true;
    registry.handlers["textDocument/foldingRange"] = answer_folding_ranges;
}

}  // namespace tipls
