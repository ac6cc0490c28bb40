// `textDocument/semanticTokens/full` and `/range`. Only names get tokens: an editor's grammar
// colours the rest without waiting for us.

#include <algorithm>
#include <cstdint>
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

/// Five numbers for each token, with its position relative to the token before.
Json semantic_tokens_in(const Request& request, Range range) {
    const OpenDocument& document = request.document();
    const TokenLegend legend(request.client);
    std::vector<std::uint32_t> data;
    lsp::Position last;
    for (const ide::NameToken& name : ide::names_touching(document.analysis(), range)) {
        const auto type = std::ranges::find(legend.types, token_type_of(name.role));
        if (type == legend.types.end()) continue;
        const auto modifier = std::ranges::find(legend.modifiers, token_modifier_of(name));
        const lsp::Position start = document.to_lsp(name.range.begin);
        data.push_back(start.line - last.line);
        data.push_back(start.character - (start.line == last.line ? last.character : 0));
        data.push_back(name.range.size());  // Names are ASCII.
        data.push_back(type - legend.types.begin());
        data.push_back(
            modifier == legend.modifiers.end() ? 0 : 1U << (modifier - legend.modifiers.begin()));
        last = start;
    }
    return {{"data", data}};
}

}  // namespace

void add_semantic_tokens(Registry& registry) {
    const TokenLegend legend(registry.client);
    registry.capabilities["semanticTokensProvider"] = {
        {"legend", {{"tokenTypes", legend.types}, {"tokenModifiers", legend.modifiers}}},
        {"full", true},
        {"range", true}};
    registry.handlers["textDocument/semanticTokens/full"] = [](const Request& request) {
        return semantic_tokens_in(request, {0, request.document().text().size()});
    };
    registry.handlers["textDocument/semanticTokens/range"] = [](const Request& request) {
        return semantic_tokens_in(request, request.selection());
    };
}

}  // namespace tipls
