// The symbols of a document and of the workspace, and the call hierarchy, whose items are symbols
// too.

#include "analysis/ide/symbols.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "server/features/feature.hpp"

namespace tipls {
namespace {

enum class SymbolKind : std::uint8_t { file = 1, function = 12, variable = 13, constant = 14 };

SymbolKind kind_of(const ide::Symbol& symbol) {
    if (symbol.name == ide::top_level_name) return SymbolKind::file;
    if (symbol.role == ide::Role::function) return SymbolKind::function;
    // LSP has no kind for labels.
    return symbol.role == ide::Role::label ? SymbolKind::constant : SymbolKind::variable;
}

void write_name_and_kind(JsonText& json, const ide::Symbol& symbol) {
    check_cancelled();
    json.key("name").string(symbol.name);
    json.key("kind").number(static_cast<int>(kind_of(symbol)));
}

void write_symbol_tree(JsonText& json, const OpenDocument& document,
                       const std::vector<ide::Symbol>& symbols) {
    json.array([&] {
        for (const ide::Symbol& symbol : symbols) {
            json.object([&] {
                write_name_and_kind(json, symbol);
                json.key("range").range(document.to_lsp(symbol.range));
                json.key("selectionRange").range(document.to_lsp(symbol.name_range));
                if (!symbol.detail.empty()) json.key("detail").string(symbol.detail);
                if (symbol.role == ide::Role::function)
                    write_symbol_tree(json.key("children"), document, symbol.children);
            });
        }
    });
}

/// Older clients take a flat list.
void write_symbol_list(JsonText& json, const OpenDocument& document,
                       const std::vector<ide::Symbol>& symbols) {
    const auto write = [&](const ide::Symbol& symbol, std::string_view container) {
        json.object([&] {
            write_name_and_kind(json, symbol);
            json.key("location").location(document.uri(), document.to_lsp(symbol.range));
            if (!container.empty()) json.key("containerName").string(container);
        });
    };
    json.array([&] {
        for (const ide::Symbol& symbol : symbols) {
            write(symbol, "");
            for (const ide::Symbol& child : symbol.children) write(child, symbol.name);
        }
    });
}

JsonText answer_document_symbols(const Request& request) {
    const OpenDocument& document = request.document();
    const bool takes_tree =
        request.client.has("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport");
    const auto write = takes_tree ? write_symbol_tree : write_symbol_list;
    JsonText json;
    write(json, document, ide::document_symbols(document.analysis()));
    return json;
}

/// Searches the open programs, since the server reads no others.
Json answer_workspace_symbols(const Request& request) {
    constexpr std::size_t max_symbols = 1000;
    struct Match {
        const OpenDocument* document;
        ide::FoundSymbol found;
    };
    const std::string& query = lsp::string_member(request.params, "query");
    std::vector<Match> matches;
    for (const auto& [uri, document] : request.workspace.documents()) {
        for (ide::FoundSymbol& found : ide::symbols_matching(document.analysis(), query))
            matches.push_back({&document, std::move(found)});
    }
    std::ranges::stable_sort(matches, {}, [&](const Match& match) {
        const ide::Symbol& symbol = match.found.symbol;
        return std::pair(symbol.name != query, symbol.role != ide::Role::function);
    });

    Json list = Json::array();
    for (const auto& [document, found] : matches) {
        if (list.size() == max_symbols) break;
        list.push_back({{"name", found.symbol.name},
                        {"kind", kind_of(found.symbol)},
                        {"location", document->location(found.symbol.name_range)}});
        if (!found.container.empty()) list.back()["containerName"] = found.container;
    }
    return list;
}

Json hierarchy_item(const OpenDocument& document, const ide::Symbol& function) {
    return {{"name", function.name},
            {"kind", kind_of(function)},
            {"uri", document.uri()},
            {"range", document.to_lsp(function.range)},
            {"selectionRange", document.to_lsp(function.name_range)}};
}

Json prepare_call_hierarchy(const Request& request) {
    OpenDocument& document = request.document();
    const auto function = ide::function_symbol_at(document.analysis(), request.cursor());
    return function ? Json::array({hierarchy_item(document, *function)}) : Json();
}

/// An item is known by its name, since the text may have moved since the client got it.
Json answer_calls(const Request& request, decltype(ide::incoming_calls) find, const char* end) {
    OpenDocument& document = request.workspace.at(lsp::string_member(request.params, "item.uri"));
    const auto edges = find(document.analysis(), lsp::string_member(request.params, "item.name"));
    if (!edges) return nullptr;
    Json calls = Json::array();
    for (const auto& [other_end, call_sites] : *edges) {
        calls.push_back({{end, hierarchy_item(document, other_end)}});
        for (const Range site : call_sites)
            calls.back()["fromRanges"].push_back(document.to_lsp(site));
    }
    return calls;
}

}  // namespace

void add_symbols(Registry& registry) {
    registry.offer("documentSymbolProvider", "textDocument/documentSymbol",
                   answer_document_symbols);
    registry.offer("workspaceSymbolProvider", "workspace/symbol", answer_workspace_symbols);
    registry.offer("callHierarchyProvider", "textDocument/prepareCallHierarchy",
                   prepare_call_hierarchy);
    registry.handlers["callHierarchy/incomingCalls"] = [](const Request& request) {
        return answer_calls(request, ide::incoming_calls, "from");
    };
    registry.handlers["callHierarchy/outgoingCalls"] = [](const Request& request) {
        return answer_calls(request, ide::outgoing_calls, "to");
    };
}

}  // namespace tipls
