// `textDocument/references`, `/documentHighlight`, `/definition` and `/declaration`. The last two
// are the same in these languages.

#include "analysis/ide/references.hpp"

#include "server/features/feature.hpp"

namespace tipls {
namespace {

JsonText locations_of(const OpenDocument& document, const std::optional<ide::NameTokens>& names) {
    if (!names) return Json();
    JsonText json;
    json.array([&] {
        for (const ide::NameToken& name : *names) {
            check_cancelled();
            json.location(document.uri(), document.to_lsp(name.range));
        }
    });
    return json;
}

JsonText answer_definition(const Request& request) {
    OpenDocument& document = request.document();
    return locations_of(document, ide::definitions_at(document.analysis(), request.cursor()));
}

JsonText answer_references(const Request& request) {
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

HighlightKind highlight_kind_of(ide::Access access) {
    if (access == ide::Access::declaration) return HighlightKind::text;
    return access == ide::Access::read ? HighlightKind::read : HighlightKind::write;
}

JsonText answer_highlights(const Request& request) {
    OpenDocument& document = request.document();
    const auto names = ide::highlights_at(document.analysis(), request.cursor());
    if (!names) return Json();
    JsonText json;
    json.array([&] {
        for (const ide::NameToken& name : *names) {
            json.object([&] {
                json.key("range").range(document.to_lsp(name.range));
                json.key("kind").number(static_cast<int>(highlight_kind_of(name.access)));
            });
        }
    });
    return json;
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
