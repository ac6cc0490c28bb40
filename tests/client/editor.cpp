#include "tests/client/editor.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace tipls::testing {
namespace {

/// The offset at which each line starts. LF, CRLF and a lone CR all end one.
std::vector<std::size_t> starts_of_lines(const std::string& text) {
    std::vector<std::size_t> starts{0};
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == '\n' || (text[i] == '\r' && text[i + 1] != '\n')) starts.push_back(i + 1);
    }
    return starts;
}

}  // namespace

Finished run_tipls(std::vector<std::string> arguments, std::string_view input,
                   const std::filesystem::path& folder) {
    arguments.insert(arguments.begin(), tipls_program());
    return run_program({.arguments = std::move(arguments), .folder = folder}, input);
}

Json modern_capabilities() {
    return Json::parse(R"({
        "workspace": {
            "applyEdit": true,
            "workspaceEdit": {"documentChanges": true},
            "inlayHint": {"refreshSupport": true}
        },
        "textDocument": {
            "publishDiagnostics": {
                "relatedInformation": true, "versionSupport": true,
                "codeDescriptionSupport": true, "tagSupport": {"valueSet": [1, 2]}
            },
            "codeAction": {
                "codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}},
                "isPreferredSupport": true, "disabledSupport": true, "dataSupport": true,
                "resolveSupport": {"properties": ["edit"]}
            },
            "hover": {"contentFormat": ["markdown", "plaintext"]},
            "completion": {"completionItem": {"snippetSupport": true}},
            "signatureHelp": {
                "signatureInformation": {"parameterInformation": {"labelOffsetSupport": true}}
            },
            "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
            "rename": {"prepareSupport": true},
            "foldingRange": {"lineFoldingOnly": true},
            "semanticTokens": {
                "requests": {"range": true, "full": true}, "formats": ["relative"],
                "tokenTypes": [], "tokenModifiers": []
            },
            "inlayHint": {}
        }
    })");
}

Json request_message(Json id, const std::string& method, Json params) {
    return {{"id", std::move(id)}, {"method", method}, {"params", std::move(params)}};
}

Json open_message(const std::string& uri, int version, const std::string& text) {
    const Json item{{"uri", uri}, {"languageId", "tip"}, {"version", version}, {"text", text}};
    return {{"method", "textDocument/didOpen"}, {"params", {{"textDocument", item}}}};
}

Json change_message(const std::string& uri, int version, lsp::Range range,
                    const std::string& text) {
    const Json params{{"textDocument", {{"uri", uri}, {"version", version}}},
                      {"contentChanges", Json::array({{{"range", range}, {"text", text}}})}};
    return {{"method", "textDocument/didChange"}, {"params", params}};
}

Json close_message(const std::string& uri) {
    return {{"method", "textDocument/didClose"}, {"params", {{"textDocument", {{"uri", uri}}}}}};
}

Json await_diagnostics(Client& client, const std::string& uri, int version) {
    const Json publication = client.await([&](const Json& message) {
        return lsp::member(message, "method") == "textDocument/publishDiagnostics" &&
               lsp::member(message, "params.uri") == uri &&
               lsp::member(message, "params.version") == version;
    });
    return publication["params"]["diagnostics"];
}

Editor::Editor(const Json& capabilities, const Json& options, const Json& workspace_folders)
    : process({.arguments = {tipls_program(), "--stdio"},
               .environment = {"XDG_CACHE_HOME=" + cache.path().string()}}),
      client(process.streams()) {
    const Json response = client.request("initialize", {{"processId", nullptr},
                                                        {"rootUri", nullptr},
                                                        {"workspaceFolders", workspace_folders},
                                                        {"capabilities", capabilities},
                                                        {"initializationOptions", options}});
    server_capabilities = response.at("result").at("capabilities");
    encoding_ = *lsp::encoding_named(lsp::string_member(server_capabilities, "positionEncoding"));
    client.notify("initialized", Json::object());
}

Json Editor::open(std::string new_text, std::string new_uri) {
    text = std::move(new_text);
    uri = std::move(new_uri);
    client.send(open_message(uri, ++version, text));
    return diagnostics();
}

Json Editor::replace(std::string_view old_part, const std::string& new_part) {
    return apply(Json::array({lsp::TextEdit{range_of(old_part), new_part}}));
}

Json Editor::apply(const Json& edits) {
    if (edits.contains("documentChanges")) return apply(edits["documentChanges"].at(0).at("edits"));
    if (edits.contains("changes")) return apply(edits["changes"].at(uri));

    // From the back, so that each range is still right when its turn comes.
    Json changes = Json::array();
    for (auto edit = edits.rbegin(); edit != edits.rend(); ++edit) {
        const Json& range = edit->at("range");
        const std::size_t begin = offset_of(range.at("start"));
        text.replace(begin, offset_of(range.at("end")) - begin,
                     lsp::string_member(*edit, "newText"));
        changes.push_back({{"range", range}, {"text", edit->at("newText")}});
    }
    client.notify(
        "textDocument/didChange",
        {{"textDocument", {{"uri", uri}, {"version", ++version}}}, {"contentChanges", changes}});
    return diagnostics();
}

Json Editor::diagnostics() {
    return await_diagnostics(client, uri, version);
}

Json Editor::ask(const std::string& method, Json params) {
    const Json response = response_to(method, std::move(params));
    if (!response.contains("result")) throw std::runtime_error(method + ": " + response.dump());
    return response["result"];
}

Json Editor::response_to(const std::string& method, Json params) {
    if (!method.ends_with("/resolve")) params["textDocument"]["uri"] = uri;
    return client.request(method, std::move(params));
}

lsp::Position Editor::at(std::string_view part, int skipped) const {
    return range_of(part, skipped).start;
}

lsp::Range Editor::range_of(std::string_view part, int skipped) const {
    std::size_t found = text.find(part);
    for (; skipped > 0 && found != std::string::npos; --skipped) found = text.find(part, found + 1);
    if (found == std::string::npos)
        throw std::runtime_error("not in the text: " + std::string(part));
    return {position_of(found), position_of(found + part.size())};
}

std::string Editor::text_in(const Json& range) const {
    const std::size_t begin = offset_of(range.at("start"));
    return text.substr(begin, offset_of(range.at("end")) - begin);
}

lsp::Position Editor::position_of(std::size_t offset) const {
    const std::vector<std::size_t> starts = starts_of_lines(text);
    const auto start = std::ranges::upper_bound(starts, offset) - 1;
    const std::size_t column = lsp::count_units(text.substr(*start, offset - *start), encoding_);
    return {static_cast<std::uint32_t>(start - starts.begin()), static_cast<std::uint32_t>(column)};
}

std::size_t Editor::offset_of(const Json& position) const {
    const std::size_t start = starts_of_lines(text).at(position.at("line"));
    const std::string line = text.substr(start, text.find_first_of("\r\n", start) - start);
    return start + lsp::find_column(line, position.at("character"), encoding_).before;
}

Strings each(const Json& list, std::string_view path) {
    Strings values;
    for (const Json& element : list) {
        const Json& value = lsp::member(element, path);
        values.push_back(value.is_string() ? value.get<std::string>() : value.dump());
    }
    return values;
}

}  // namespace tipls::testing
