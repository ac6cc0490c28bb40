// `textDocument/semanticTokens/full`, `/full/delta` and `/range`. Only names get tokens: an
// editor's grammar colours the rest without waiting for us.

#include <algorithm>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "analysis/ide/references.hpp"
#include "server/features/feature.hpp"

namespace tipls {
namespace {

/// Tokens name their types and modifiers by index. Only those that the client knows are listed.
struct TokenLegend {
    std::vector<std::string_view> types;
    std::vector<std::string_view> modifiers;

    explicit TokenLegend(const lsp::ClientCapabilities& client)
        : types{"variable", "parameter", "function", "property", "label"},
          modifiers{"declaration", "modification", "defaultLibrary"} {
        std::erase_if(types, [&](std::string_view type) {
            return !client.lists("textDocument.semanticTokens.tokenTypes", type);
        });
        std::erase_if(modifiers, [&](std::string_view modifier) {
            return !client.lists("textDocument.semanticTokens.tokenModifiers", modifier);
        });
    }
};

std::string_view token_type_of(ide::Role role) {
    switch (role) {
        using enum ide::Role;
    case variable:
    case memory: return "variable";
    case parameter: return "parameter";
    case function: return "function";
    case field: return "property";
    case label: return "label";
    case undeclared: break;
    }
    return "";
}

std::string_view token_modifier_of(const ide::NameToken& name) {
    if (name.role == ide::Role::memory) return "defaultLibrary";
    if (name.access == ide::Access::declaration) return "declaration";
    return name.access == ide::Access::write ? "modification" : "";
}

/// The lines and columns from the start of `text` to its end.
lsp::Position extent_of(std::string_view text, lsp::Encoding encoding) {
    std::uint32_t lines = 0;
    std::size_t last_line = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] != '\n' && (text[at] != '\r' || text.substr(at + 1, 1) == "\n")) continue;
        ++lines;
        last_line = at + 1;
    }
    return {lines, static_cast<std::uint32_t>(lsp::count_units(text.substr(last_line), encoding))};
}

lsp::SemanticTokens semantic_tokens_in(const Request& request, Range range) {
    const OpenDocument& document = request.document();
    const ide::NameTokens names = ide::names_touching(document.analysis(), range);
    if (names.empty()) return {};
    const Offset origin = names.front().range.begin;
    const std::string text = document.text().slice({origin, names.back().range.begin});

    const TokenLegend legend(request.client);
    lsp::SemanticTokens tokens;
    tokens.reserve(names.size());
    Offset last = origin;
    for (const ide::NameToken& name : names) {
        check_cancelled();
        const auto type = std::ranges::find(legend.types, token_type_of(name.role));
        if (type == legend.types.end()) continue;
        const auto modifier = std::ranges::find(legend.modifiers, token_modifier_of(name));
        const lsp::Position step =
            tokens.empty()
                ? document.to_lsp(name.range.begin)
                : extent_of(std::string_view(text).substr(last - origin, name.range.begin - last),
                            request.client.encoding());
        tokens.push_back({.line = step.line,
                          .start = step.character,
                          .length = name.range.size(),  // Names are ASCII.
                          .type = static_cast<std::uint16_t>(type - legend.types.begin()),
                          .modifiers = static_cast<std::uint16_t>(
                              modifier == legend.modifiers.end()
                                  ? 0
                                  : 1U << (modifier - legend.modifiers.begin()))});
        last = name.range.begin;
    }
    return tokens;
}

void write_tokens(JsonText& json, std::span<const lsp::SemanticToken> tokens) {
    json.key("data").array([&] {
        for (const auto& [line, start, length, type, modifiers] : tokens) {
            check_cancelled();
            for (const std::uint32_t number : {line, start, length}) json.number(number);
            json.number(type);
            json.number(modifiers);
        }
    });
}

void write_token_edits(JsonText& json, const std::vector<lsp::TokenEdit>& edits) {
    json.key("edits").array([&] {
        for (const lsp::TokenEdit& edit : edits) {
            json.object([&] {
                json.key("start").number(edit.first * lsp::SemanticToken::numbers);
                json.key("deleteCount").number(edit.removed * lsp::SemanticToken::numbers);
                write_tokens(json, edit.added);
            });
        }
    });
}

bool takes_token_deltas(const lsp::ClientCapabilities& client) {
    return client.has("textDocument.semanticTokens.requests.full.delta");
}

JsonText answer_tokens_in(const Request& request, Range range) {
    JsonText json;
    json.object([&] { write_tokens(json, semantic_tokens_in(request, range)); });
    return json;
}

/// Answers with a delta if the request names tokens that we still have.
JsonText answer_all_tokens(const Request& request) {
    OpenDocument& document = request.document();
    const Range all{0, document.text().size()};
    if (!takes_token_deltas(request.client)) return answer_tokens_in(request, all);

    // The named tokens stay beside the new ones, since the client may drop this answer as stale.
    const Json& previous_id = lsp::member(request.params, "previousResultId");
    auto& sent = document.sent_tokens;
    std::erase_if(sent, [&](const auto& entry) { return previous_id != entry.first; });
    lsp::SemanticTokens tokens = semantic_tokens_in(request, all);

    const std::string id = std::to_string(document.revision);
    JsonText json;
    json.object([&] {
        json.key("resultId").string(id);
        if (sent.empty()) {
            write_tokens(json, tokens);
        } else {
            write_token_edits(json, lsp::edits_between(sent.begin()->second, tokens));
        }
    });
    sent[id] = std::move(tokens);
    return json;
}

}  // namespace

void add_semantic_tokens(Registry& registry) {
    const TokenLegend legend(registry.client);
    registry.capabilities["semanticTokensProvider"] = {
        {"legend", {{"tokenTypes", legend.types}, {"tokenModifiers", legend.modifiers}}},
        {"full", takes_token_deltas(registry.client) ? Json{{"delta", true}} : Json(true)},
        {"range", true}};
    registry.handlers["textDocument/semanticTokens/full"] = answer_all_tokens;
    registry.handlers["textDocument/semanticTokens/full/delta"] = answer_all_tokens;
    registry.handlers["textDocument/semanticTokens/range"] = [](const Request& request) {
        return answer_tokens_in(request, request.selection());
    };
}

}  // namespace tipls
