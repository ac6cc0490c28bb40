// `textDocument/documentSymbol`: the functions, with their parameters, locals and labels.

#include <cstdint>
#include <utility>

#include "analysis/ide/navigation/mentions.hpp"
#include "analysis/ide/signature_help.hpp"
#include "server/features/feature.hpp"

namespace tipls {
namespace {

/// LSP has no kind for labels.
enum class SymbolKind : std::uint8_t { function = 12, variable = 13, constant = 14 };

Json symbol_of_declaration(const OpenDocument& document, const ide::Mention& name) {
    const lsp::Range range = document.to_lsp(name.range());
    Json symbol{{"name", name.text()},
                {"kind", name.is_variable() ? SymbolKind::variable : SymbolKind::constant},
                {"range", range},
                {"selectionRange", range}};
    if (name.role == ide::Role::parameter) symbol["detail"] = "parameter";
    if (name.role == ide::Role::label) symbol["detail"] = "label";
    return symbol;
}

Json symbol_of_function(const OpenDocument& document, const Function& function, Json children) {
    const Statement& statement = function.statement();
    return {{"name", function.name()},
            {"detail", ide::signature_of(function).text.substr(function.name().size())},
            {"kind", SymbolKind::function},
            {"selectionRange", document.to_lsp(statement.range_of(statement.exprs[0]))},
            {"range", document.to_lsp(statement.range())},
            {"children", std::move(children)}};
}

/// The older form of the answer, which is a plain list.
void flatten_symbols(const Json& symbols, const Json& container, const std::string& uri,
                     Json& flat) {
    for (const Json& symbol : symbols) {
        flat.push_back({{"name", symbol["name"]},
                        {"kind", symbol["kind"]},
                        {"location", {{"uri", uri}, {"range", symbol["range"]}}}});
        if (!container.is_null()) flat.back()["containerName"] = container;
        flatten_symbols(lsp::member(symbol, "children"), symbol["name"], uri, flat);
    }
}

Json answer_document_symbols(const Request& request) {
    const OpenDocument& document = request.document();
    Json symbols = Json::array();
    for (const Function* function : document.program().functions()) {
        Json own = Json::array();
        for (const ide::Mention& name : ide::declarations_in(*function)) {
            (function->is_fragment() ? symbols : own)
                .push_back(symbol_of_declaration(document, name));
        }
        if (!function->is_fragment()) {
            symbols.push_back(symbol_of_function(document, *function, std::move(own)));
        }
    }
    if (request.client.has("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport")) {
        return symbols;
    }
    Json flat = Json::array();
    flatten_symbols(symbols, nullptr, document.uri(), flat);
    return flat;
}

}  // namespace

void add_document_symbols(Registry& registry) {
    registry.capabilities["documentSymbolProvider"] = true;
    registry.handlers["textDocument/documentSymbol"] = answer_document_symbols;
}

}  // namespace tipls
