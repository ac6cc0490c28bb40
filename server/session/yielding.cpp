#include "server/session/yielding.hpp"

#include <map>

#include "protocol/messages.hpp"

namespace tipls {

Yielding yielding_of(const lsp::Message& request) {
    static const std::map<std::string_view, Yielding> by_method{
        {"textDocument/documentHighlight", Yielding::to_edits},
        {"textDocument/hover", Yielding::to_edits},
        {"textDocument/inlayHint", Yielding::to_edits},
        {"textDocument/semanticTokens/range", Yielding::to_edits},
        {"textDocument/signatureHelp", Yielding::to_edits},
        {"textDocument/diagnostic", Yielding::to_anything},
        {"textDocument/documentSymbol", Yielding::to_anything},
        {"textDocument/foldingRange", Yielding::to_anything},
        {"textDocument/semanticTokens/full", Yielding::to_anything},
        {"textDocument/semanticTokens/full/delta", Yielding::to_anything},
    };
    if (request.method == "textDocument/codeAction")
        return lsp::is_automatic(request.payload) ? Yielding::to_edits : Yielding::reluctantly;
    const auto found = by_method.find(request.method);
    return found == by_method.end() ? Yielding::reluctantly : found->second;
}

bool is_void_after_edit(const lsp::Message& request) {
    return request.method.starts_with("textDocument/") &&
           yielding_of(request) != Yielding::to_anything;
}

std::string_view document_of(const lsp::Message& message) {
    const lsp::Json& uri = lsp::member(
        message.payload, message.method == "codeAction/resolve" ? "data.uri" : "textDocument.uri");
    if (!uri.is_string()) return {};
    return uri.get_ref<const std::string&>();
}

}  // namespace tipls
