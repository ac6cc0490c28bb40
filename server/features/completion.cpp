// `textDocument/completion`: names in scope, fields, labels, keywords and snippets.

#include "analysis/ide/completion.hpp"

#include <fmt/format.h>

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

void write_completion(JsonText& json, const Completion& completion, const lsp::Range& typed,
                      std::size_t rank) {
    constexpr int snippet_format = 2;
    const bool is_snippet = completion.kind == Completion::Kind::snippet;
    json.object([&] {
        json.key("label").string(completion.label);
        json.key("kind").number(item_kind_of(completion.kind));
        json.key("sortText").string(fmt::format("{:03}", rank));
        json.key("textEdit").object([&] {
            json.key("range").range(typed);
            json.key("newText").string(is_snippet ? completion.snippet : completion.label);
        });
        if (!completion.detail.empty()) json.key("detail").string(completion.detail);
        if (is_snippet) json.key("insertTextFormat").number(snippet_format);
    });
}

JsonText answer_completion(const Request& request) {
    const bool takes_snippets =
        request.client.has("textDocument.completion.completionItem.snippetSupport");
    const OpenDocument& document = request.document();
    ide::Completions found = ide::completions_at(document.analysis(), request.cursor());
    const lsp::Range typed = document.to_lsp(found.typed);

    // The `.` that set off the request may be the second of `..`, where no field can follow.
    const bool is_after_dot = lsp::member(request.params, "context.triggerCharacter") == ".";
    std::erase_if(found.items, [&](const Completion& completion) {
        return (completion.kind == Completion::Kind::snippet && !takes_snippets) ||
               (completion.kind != Completion::Kind::field && is_after_dot);
    });
    JsonText json;
    json.object([&] {
        json.key("isIncomplete").verbatim(found.is_cut_short ? "true" : "false");
        json.key("items").array([&] {
            for (std::size_t rank = 0; rank < found.items.size(); ++rank)
                write_completion(json, found.items[rank], typed, rank);
        });
    });
    return json;
}

}  // namespace

void add_completion(Registry& registry) {
    registry.capabilities["completionProvider"] = {{"triggerCharacters", Json::array({"."})}};
    registry.handlers["textDocument/completion"] = answer_completion;
}

}  // namespace tipls
