// `textDocument/hover`. What it says is decided in analysis/hover.

#include "analysis/ide/hover.hpp"

#include "server/features/feature.hpp"
#include "server/features/markup.hpp"

namespace tipls {
namespace {

Json answer_hover(const Request& request) {
    OpenDocument& document = request.document();
    const std::optional<ide::Hover> hover = ide::hover_at(document.analysis(), request.cursor());
    if (!hover) return nullptr;
    return {{"contents",
             markup_content(request, "textDocument.hover.contentFormat", hover->paragraphs)},
            {"range", document.to_lsp(hover->range)}};
}

}  // namespace

void add_hover(Registry& registry) {
    registry.capabilities["hoverProvider"] = true;
    registry.handlers["textDocument/hover"] = answer_hover;
}

}  // namespace tipls
