#include "server/workspace/open_document.hpp"

#include <utility>

namespace tipls {
namespace {

/// An unsaved buffer has no extension, so the editor's language id comes first.
Language language_of_opened(const lsp::DidOpenParams& opened) {
    if (opened.language_id == "while") return Language::while_language;
    if (opened.language_id == "sip") return Language::sip;
    return language_of_path(opened.uri);
}

}  // namespace

OpenDocument::OpenDocument(const lsp::DidOpenParams& opened, const lsp::ClientCapabilities& client,
                           Settings settings)
    : uri_(opened.uri),
      version_(opened.version),
      encoding_(client.encoding()),
      edits_carry_versions_(client.has("workspace.workspaceEdit.documentChanges")),
      settings_(std::move(settings)),
      analysis_(opened.text, language_of_opened(opened), settings_.target_choice()),
      positions_(text(), encoding_) {}

std::vector<lsp::TextEdit> OpenDocument::text_edits(const Edits& edits) const {
    std::vector<lsp::TextEdit> converted;
    converted.reserve(edits.size());
    for (const Edit& edit : edits) converted.push_back({to_lsp(edit.range), edit.replacement});
    return lsp::joined_edits(std::move(converted));
}

lsp::WorkspaceEdit OpenDocument::workspace_edit(const Edits& edits) const {
    return {uri_, edits_carry_versions_ ? std::optional(version_) : std::nullopt,
            text_edits(edits)};
}

void OpenDocument::change(const lsp::DidChangeParams& changed) {
    version_ = changed.version;
    for (const lsp::ContentChange& change : changed.changes) analysis_.apply(edit_for(change));
    positions_ = Positions(text(), encoding_);
}

void OpenDocument::configure(Settings settings) {
    settings_ = std::move(settings);
    analysis_.choose_target(settings_.target_choice());
}

void OpenDocument::analyse_afresh() {
    analysis_ = Document(text().str(), analysis_.language(), settings_.target_choice());
    positions_ = Positions(text(), encoding_);
}

/// Like lsp::find_column, but returns offsets into the whole text.
lsp::Column OpenDocument::locate(lsp::Position position) const {
    const Range line = text().line(position.line);
    lsp::Column column = lsp::find_column(text().slice(line), position.character, encoding_);
    column.before += line.begin;
    column.after += line.begin;
    return column;
}

Edit OpenDocument::edit_for(const lsp::ContentChange& change) const {
    if (!change.range) {
        // A client that sends the whole text has usually changed little of it.
        return narrowed({{0, text().size()}, std::string(change.text)}, text().str());
    }
    const lsp::Column start = locate(change.range->start);
    const lsp::Column end = locate(change.range->end);
    return {{static_cast<Offset>(start.before), static_cast<Offset>(end.after)},
            start.left_part + std::string(change.text) + end.right_part};
}

}  // namespace tipls
