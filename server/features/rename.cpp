// `textDocument/prepareRename` and `textDocument/rename`. A refusal is an error with the reason.

#include "analysis/ide/rename.hpp"

#include "server/features/feature.hpp"

namespace tipls {
namespace {

Json answer_prepare_rename(const Request& request) {
    const OpenDocument& document = request.document();
    const Range name = ide::prepare_rename(document.analysis(), request.cursor());
    return {{"range", document.to_lsp(name)}, {"placeholder", document.text().slice(name)}};
}

Json answer_rename(const Request& request) {
    const OpenDocument& document = request.document();
    const std::string& new_name = lsp::string_member(request.params, "newName");
    return document.workspace_edit(ide::rename_at(document.analysis(), request.cursor(), new_name));
}

}  // namespace

void add_rename(Registry& registry) {
    const bool prepares = registry.client.has("textDocument.rename.prepareSupport");
    registry.capabilities["renameProvider"] =
        prepares ? Json{{"prepareProvider", true}} : Json(true);
    registry.handlers["textDocument/prepareRename"] = answer_prepare_rename;
    registry.handlers["textDocument/rename"] = answer_rename;
}

}  // namespace tipls
