#include "server/workspace/workspace.hpp"

#include <utility>

#include "protocol/uri.hpp"

namespace tipls {

lsp::RpcError not_open_error(std::string_view uri) {
    return {lsp::ErrorCode::invalid_params, "the document '" + std::string(uri) + "' is not open"};
}

void Workspace::open(const lsp::DidOpenParams& opened, const lsp::ClientCapabilities& client,
                     const Settings& settings) {
    const std::string uri(opened.uri);
    close(uri);
    note_edit(documents_.try_emplace(uri, opened, client, settings).first->second);
}

void Workspace::open_sheet(const lsp::DidOpenParams& opened,
                           const lsp::ClientCapabilities& client) {
    const std::string uri(opened.uri);
    close(uri);
    sheets_.try_emplace(uri, opened, client);
}

void Workspace::change(const lsp::DidChangeParams& changed) {
    OpenDocument& document = at(changed.uri);
    document.change(changed);
    note_edit(document);
}

void Workspace::configure(OpenDocument& document, Settings settings) {
    document.configure(std::move(settings));
    document.revision = ++revisions_;
}

void Workspace::close(const std::string& uri) {
    documents_.erase(uri);
    sheets_.erase(uri);
}

OpenDocument* Workspace::find(std::string_view uri) {
    const auto found = documents_.find(uri);
    return found == documents_.end() ? nullptr : &found->second;
}

OpenDocument* Workspace::find_program(const OpenSheet& sheet, const SheetHeading& heading) {
    const lsp::Place likeliest(sheet.program_uri(heading));
    OpenDocument* found = nullptr;
    for (auto& [uri, document] : documents_) {
        if (lsp::Place(uri) == likeliest) return &document;
        if (sheet.may_be_for(heading, uri)) found = &document;
    }
    return found;
}

OpenSheet* Workspace::find_sheet(std::string_view uri) {
    const auto found = sheets_.find(uri);
    return found == sheets_.end() ? nullptr : &found->second;
}

OpenDocument& Workspace::at(std::string_view uri) {
    if (OpenDocument* document = find(uri)) return *document;
    throw not_open_error(uri);
}

void Workspace::note_edit(OpenDocument& document) {
    document.revision = ++revisions_;
    last_edited_ = document.uri();
}

}  // namespace tipls
