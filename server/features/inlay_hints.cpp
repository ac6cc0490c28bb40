// `textDocument/inlayHint`: the facts that hold at each line's end, for the analyses that the
// `inlayHints` setting names. Only the lines in the requested range are asked about.

#include <fmt/format.h>

#include <memory>
#include <span>

#include "analysis/ide/analysis_table.hpp"
#include "analysis/ide/inlay_hints.hpp"
#include "server/features/feature.hpp"

namespace tipls {
namespace {

/// The first facts, until they fill `width` columns.
std::string abridged_set(std::span<const std::string> facts, std::size_t width) {
    std::string text;
    for (std::size_t index = 0; index < facts.size(); ++index) {
        if (index > 0) text += ", ";
        if (text.size() > width) return fmt::format("{{{}… {} more}}", text, facts.size() - index);
        text += facts[index];
    }
    return fmt::format("{{{}}}", text);
}

Json inlay_hint_at(lsp::Position position, const ide::AnalysisInfo& analysis,
                   const ide::FactList& facts) {
    constexpr std::size_t label_width = 60;
    constexpr std::size_t tooltip_width = 2000;
    const auto shown = [&](std::size_t width) {
        return facts ? abridged_set(*facts, width) : "no path";
    };
    return {
        {"position", position},
        {"label", fmt::format("{}: {}", analysis.name, shown(label_width))},
        {"tooltip", fmt::format("{}\nAfter this line: {}", analysis.summary, shown(tooltip_width))},
        {"paddingLeft", true}};
}

Json answer_inlay_hints(const Request& request) {
    OpenDocument& document = request.document();
    Json hints = Json::array();
    if (!document.settings().inlay_hints || document.settings().inlay_hints->empty()) return hints;

    const auto line_ends = ide::line_ends_in(document.program(), request.selection());
    for (const std::string& name : *document.settings().inlay_hints) {
        const ide::AnalysisInfo* analysis = ide::analysis_named(name);
        if (analysis == nullptr) continue;
        const Function* function = nullptr;
        std::unique_ptr<ide::FactReader> reader;
        for (const ide::LineEnd& end : line_ends) {
            if (end.function != function) {
                function = end.function;
                reader = analysis->open(document.analysis(), *function);
                reader->by_line = document.analysis().language() != Language::while_language;
            }
            hints.push_back(inlay_hint_at(document.to_lsp(end.offset), *analysis,
                                          reader->after(end.leaf->node)));
        }
    }
    return hints;
}

}  // namespace

void add_inlay_hints(Registry& registry) {
    registry.capabilities["inlayHintProvider"] = true;
    registry.handlers["textDocument/inlayHint"] = answer_inlay_hints;
}

}  // namespace tipls
