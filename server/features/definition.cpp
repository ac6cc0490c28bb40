// `textDocument/definition` and `textDocument/declaration`, which are the same in these languages.

#include "analysis/ide/references.hpp"
#include "server/features/feature.hpp"

namespace tipls {
namespace {

Json answer_definition(const Request& request) {
    const OpenDocument& document = request.document();
    const auto mention = ide::mention_at(document.program(), request.cursor());
    if (!mention) return nullptr;
    Json locations = Json::array();
    for (const auto& definition : ide::definitions_of(document.program(), *mention)) {
        locations.push_back(document.location(definition.range()));
    }
    return locations;
}

}  // namespace

void add_definition(Registry& registry) {
    registry.capabilities["definitionProvider"] = true;
    registry.capabilities["declarationProvider"] = true;
    registry.handlers["textDocument/definition"] = answer_definition;
    registry.handlers["textDocument/declaration"] = answer_definition;
}

}  // namespace tipls
