// `textDocument/prepareRename` and `textDocument/rename`. A refusal is an error with the reason.

#include "analysis/ide/rename.hpp"

#include "server/features/feature.hpp"

namespace tipls {
namespace {

Json answer_prepare_rename(const Request& request) {
    const OpenDocument& document = request.document();
    const ide::Mention name = ide::renamable_at(document.program(), request.cursor());
    return {{"range", document.to_lsp(name.range())}, {"placeholder", name.text()}};
}

Json answer_rename(const Request& request) {
    const OpenDocument& document = request.document();
    const std::string& new_name = lsp::string_member(request.params, "newName");
    return document.workspace_edit(ide::rename_at(document.program(), request.cursor(), new_name));
}

Handler passing_on_refusals(Json (*answer)(const Request&)) {
    return [answer](const Request& request) {
        try {
            return answer(request);
        } catch (const ide::RenameRefused& refusal) {
            throw lsp::RpcError(lsp::ErrorCode::request_failed, refusal.what());
        }
    };
}

}  // namespace

void add_rename(Registry& registry) {
    const bool prepares = registry.client.has("textDocument.rename.prepareSupport");
    registry.capabilities["renameProvider"] =
        prepares ? Json{{"prepareProvider", true}} : Json(true);
    registry.handlers["textDocument/prepareRename"] = passing_on_refusals(answer_prepare_rename);
    registry.handlers["textDocument/rename"] = passing_on_refusals(answer_rename);
}

}  // namespace tipls
