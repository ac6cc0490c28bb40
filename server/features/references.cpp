// `textDocument/references`.

#include "analysis/ide/references.hpp"

#include "server/features/feature.hpp"

namespace tipls {
namespace {

Json answer_references(const Request& request) {
    const OpenDocument& document = request.document();
    const auto mention = ide::mention_at(document.program(), request.cursor());
    if (!mention) return nullptr;
    const bool with_declarations =
        lsp::member(request.params, "context.includeDeclaration") != false;
    Json locations = Json::array();
    for (const auto& reference : ide::references_to(document.program(), *mention)) {
        if (with_declarations || reference.access != ide::Access::declaration) {
            locations.push_back(document.location(reference.range()));
        }
    }
    return locations;
}

}  // namespace

void add_references(Registry& registry) {
    registry.capabilities["referencesProvider"] = true;
    registry.handlers["textDocument/references"] = answer_references;
}

}  // namespace tipls
