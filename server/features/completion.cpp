// `textDocument/completion`: names in scope, fields, labels, keywords and snippets.

#include "analysis/ide/completion.hpp"

#include <fmt/format.h>

#include <utility>

#include "server/features/feature.hpp"

namespace tipls {
namespace {

using ide::Completion;

/// The number of LSP's CompletionItemKind with the same name. A label counts as a reference.
int item_kind_of(Completion::Kind kind) {
    switch (kind) {
    case Completion::Kind::function: return 3;
    case Completion::Kind::field: return 5;
    case Completion::Kind::keyword: return 14;
    case Completion::Kind::snippet: return 15;
    case Completion::Kind::label: return 18;
    case Completion::Kind::variable: break;
    }
    return 6;
}

Json answer_completion(const Request& request) {
    constexpr int snippet_format = 2;
    const bool takes_snippets =
        request.client.has("textDocument.completion.completionItem.snippetSupport");
    const OpenDocument& document = request.document();
    const ide::Completions found = ide::completions_at(document.analysis(), request.cursor());
    const lsp::Range typed = document.to_lsp(found.typed);

    // The `.` that set off the request may be the second of `..`, where no field can follow.
    const bool is_after_dot = lsp::member(request.params, "context.triggerCharacter") == ".";
    Json items = Json::array();
    for (const Completion& completion : found.items) {
        const bool is_snippet = completion.kind == Completion::Kind::snippet;
        if (is_snippet && !takes_snippets) continue;
        if (is_after_dot && completion.kind != Completion::Kind::field) continue;
        Json item{
            {"label", completion.label},
            {"kind", item_kind_of(completion.kind)},
            {"sortText", fmt::format("{:03}", items.size())},
            {"textEdit", lsp::TextEdit{typed, is_snippet ? completion.snippet : completion.label}}};
        if (!completion.detail.empty()) item["detail"] = completion.detail;
        if (is_snippet) item["insertTextFormat"] = snippet_format;
        items.push_back(std::move(item));
    }
    return {{"isIncomplete", found.is_cut_short}, {"items", std::move(items)}};
}

}  // namespace

void add_completion(Registry& registry) {
    registry.capabilities["completionProvider"] = {{"triggerCharacters", Json::array({"."})}};
    registry.handlers["textDocument/completion"] = answer_completion;
}

}  // namespace tipls
