// `textDocument/foldingRange`, in whole lines, and `textDocument/selectionRange`.

#include "analysis/ide/structure.hpp"

#include <utility>
#include <vector>

#include "server/features/feature.hpp"

namespace tipls {
namespace {

JsonText answer_folding_ranges(const Request& request) {
    constexpr std::size_t most_folds = 5000;  // As many as VS Code takes.
    JsonText json;
    json.array([&] {
        for (const ide::Fold& fold : ide::folds_of(request.document().analysis(), most_folds)) {
            json.object([&] {
                json.key("startLine").number(fold.first_line);
                json.key("endLine").number(fold.last_line);
                if (fold.is_comment) json.key("kind").string("comment");
            });
        }
    });
    return json;
}

Json selection_range_at(const OpenDocument& document, Offset cursor) {
    // Each step nests the JSON one deeper, and clients' parsers have limits.
    constexpr std::size_t most_steps = 64;
    std::vector<Range> steps = ide::selections_around(document.analysis(), cursor);
    if (steps.size() > most_steps) steps.erase(steps.begin() + most_steps - 1, steps.end() - 1);

    Json outer;
    for (; !steps.empty(); steps.pop_back()) {
        Json inner{{"range", document.to_lsp(steps.back())}};
        if (!outer.is_null()) inner["parent"] = std::move(outer);
        outer = std::move(inner);
    }
    return outer;
}

Json answer_selection_ranges(const Request& request) {
    const OpenDocument& document = request.document();
    Json ranges = Json::array();
    for (const Json& position : lsp::array_member(request.params, "positions")) {
        const Offset cursor =
            document.offset(lsp::read_position({{"positions", position}}, "positions"));
        ranges.push_back(selection_range_at(document, cursor));
    }
    return ranges;
}

}  // namespace

void add_structure(Registry& registry) {
    registry.offer("foldingRangeProvider", "textDocument/foldingRange", answer_folding_ranges);
    registry.offer("selectionRangeProvider", "textDocument/selectionRange",
                   answer_selection_ranges);
}

}  // namespace tipls
