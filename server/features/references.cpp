// `textDocument/references`, `/documentHighlight`, `/definition` and `/declaration`. The last two
// are the same in these languages.

#include "analysis/ide/references.hpp"

#include "server/features/feature.hpp"

namespace tipls {
namespace {

Json locations_of(const OpenDocument& document, const std::optional<ide::NameTokens>& names) {
    if (!names) return nullptr;
    Json locations = Json::array();
    for (const ide::NameToken& name : *names) locations.push_back(document.location(name.range));
    return locations;
}

Json answer_definition(const Request& request) {
    OpenDocument& document = request.document();
    return locations_of(document, ide::definitions_at(document.analysis(), request.cursor()));
}

Json answer_references(const Request& request) {
    OpenDocument& document = request.document();
    std::optional<ide::NameTokens> names =
        ide::references_at(document.analysis(), request.cursor());
    if (names && lsp::member(request.params, "context.includeDeclaration") == false) {
        std::erase_if(*names, [](const ide::NameToken& name) {
            return name.access == ide::Access::declaration;
        });
    }
    return locations_of(document, names);
}

enum class HighlightKind : std::uint8_t { text = 1, read, write };

Json answer_highlights(const Request& request) {
    OpenDocument& document = request.document();
    const auto names = ide::highlights_at(document.analysis(), request.cursor());
    if (!names) return nullptr;
    Json highlights = Json::array();
    for (const ide::NameToken& name : *names) {
        const HighlightKind kind = name.access == ide::Access::read    ? HighlightKind::read
                                   : name.access == ide::Access::write ? HighlightKind::write
                                                                       : HighlightKind::text;
        highlights.push_back({{"range", document.to_lsp(name.range)}, {"kind", kind}});
    }
    return highlights;
}

}  // namespace

void add_references(Registry& registry) {
    registry.offer("definitionProvider", "textDocument/definition", answer_definition);
    registry.offer("declarationProvider", "textDocument/declaration", answer_definition);
    registry.offer("referencesProvider", "textDocument/references", answer_references);
    registry.offer("documentHighlightProvider", "textDocument/documentHighlight",
                   answer_highlights);
}

}  // namespace tipls
