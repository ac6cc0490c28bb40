#include "tests/released/released.hpp"

namespace tipls::testing {
namespace {

constexpr const char* calling_program = R"(f(a) {
    if (a) output 1;
    return a;
}
main() {
  var x;
    x = 1;
    return f(2 + 3);
}
)";

Json listed_actions(Editor& editor, const char* kind) {
    const Json context{{"diagnostics", Json::array()}, {"only", {kind}}};
    return editor.ask(
        "textDocument/codeAction",
        {{"range", editor.range_of("x = 1;\n    return f(2 + 3)")}, {"context", context}});
}

TEST_CASE("the server's capabilities") {
    expect_kept(Editor().server_capabilities, R"json({
        "positionEncoding": "utf-16", "textDocumentSync": {"change": 2, "openClose": true},
        "codeActionProvider": {"resolveProvider": true, "codeActionKinds":
            ["quickfix", "refactor.rewrite", "source.fixAll.tipls", "source.optimize.tipls"]},
        "callHierarchyProvider": true, "completionProvider": {"triggerCharacters": ["."]},
        "declarationProvider": true, "definitionProvider": true, "documentFormattingProvider": true,
        "documentHighlightProvider": true, "documentRangeFormattingProvider": true,
        "documentSymbolProvider": true, "foldingRangeProvider": true, "hoverProvider": true,
        "inlayHintProvider": true, "referencesProvider": true, "selectionRangeProvider": true,
        "renameProvider": {"prepareProvider": true},
        "semanticTokensProvider": {"full": true, "range": true},
        "signatureHelpProvider": {"triggerCharacters": ["(", ","], "retriggerCharacters": [")"]},
        "experimental": {"facts": true, "graph": true, "stats": true}})json");
}

TEST_CASE("each standard request has an answer") {
    Editor editor(modern_capabilities(), {{"inlayHints", {"live"}}});
    editor.open(calling_program);
    const Json on_callee{{"position", editor.at("f(2")},
                         {"positions", Json::array({editor.at("f(2")})},
                         {"range", editor.range_of(editor.text)},
                         {"context", {{"includeDeclaration", true}}},
                         {"options", {{"tabSize", 4}, {"insertSpaces", true}}},
                         {"newName", "g"}};
    for (const std::string method :
         {"hover", "completion", "definition", "declaration", "references", "documentHighlight",
          "documentSymbol", "prepareRename", "rename", "foldingRange", "selectionRange",
          "formatting", "rangeFormatting", "inlayHint", "semanticTokens/full",
          "semanticTokens/range"}) {
        CAPTURE(method);
        CHECK_FALSE(editor.ask("textDocument/" + method, on_callee).empty());
    }
    CHECK_FALSE(
        editor.ask("textDocument/signatureHelp", {{"position", editor.at("2 + 3")}}).empty());

    const auto calls = [&](const char* method, const char* place) {
        const Json items =
            editor.ask("textDocument/prepareCallHierarchy", {{"position", editor.at(place)}});
        return editor.ask(method, {{"item", items.at(0)}});
    };
    CHECK(each(calls("callHierarchy/incomingCalls", "f(a)"), "from.name") == Strings{"main"});
    CHECK(each(calls("callHierarchy/outgoingCalls", "main"), "to.name") == Strings{"f"});
}

TEST_CASE("each kind of code action resolves, or is a command for an older client") {
    Editor editor;
    editor.open(calling_program);
    for (const char* kind :
         {"quickfix", "refactor.rewrite", "source.fixAll.tipls", "source.optimize.tipls"}) {
        CAPTURE(kind);
        CHECK(
            editor.ask("codeAction/resolve", listed_actions(editor, kind).at(0)).contains("edit"));
    }

    Editor older(Json{{"workspace", {{"applyEdit", true}}}});
    older.open(calling_program);
    const Json command = listed_actions(older, "quickfix").at(0);
    CHECK(command.at("command") == "tipls.applyAction");
    older.ask("workspace/executeCommand", command);
    CHECK(older.client.await_method("workspace/applyEdit").at("params").contains("edit"));
}

TEST_CASE("diagnostics follow the text and the editor's settings") {
    Json capabilities = modern_capabilities();
    capabilities["workspace"]["configuration"] = true;
    Editor editor(capabilities, Json::parse(R"({"severity": {"dead-assignment": "error"}})"));
    expect_kept(editor.open("x = 1;"), R"([{"source": "tipls", "code": "dead-assignment",
        "severity": 1, "tags": [1], "codeDescription": {}, "range": {"end": {"character": 6}}}])");

    const Json question = editor.client.await_method("workspace/configuration");
    expect_kept(question, R"({"params": {"items": [{"section": "tipls"}]}})");
    editor.client.send({{"id", question.at("id")},
                        {"result", Json::parse(R"([{"severity": {"dead-assignment": "hint"}}])")}});
    expect_kept(editor.diagnostics(), R"([{"severity": 4}])");
    editor.client.notify(
        "workspace/didChangeConfiguration",
        Json::parse(
            R"({"settings": {"tipls": {"severity": {"dead-assignment": "information"}}}})"));
    expect_kept(editor.diagnostics(), R"([{"severity": 3}])");
    CHECK(editor.replace(";", "; output x;").empty());

    std::string many;
    for (int i = 0; i < 501; ++i) many += "x = 1;\n";
    CHECK(each(editor.open(many), "code").back() == "more-findings");
    editor.client.send(close_message(editor.uri));
    CHECK(editor.response_to("tipls/stats").contains("error"));
}

TEST_CASE("tipls/stats, tipls/facts and tipls/graph") {
    Editor editor;
    editor.open(calling_program);
    const Json stats = editor.ask("tipls/stats");
    expect_kept(stats, R"({"uri": "untitled:test.tip", "version": 1})");
    for (const char* count : {"statementsReparsed", "evaluations", "checksRerun", "microseconds"}) {
        CHECK(stats.at(count).is_number_integer());
    }

    const Json params{{"position", editor.at("if")},
                      {"analysis", "live"},
                      {"solver", "recursive"},
                      {"equations", true},
                      {"trace", true}};
    const Json facts = editor.ask("tipls/facts", params);
    CHECK(facts.at("version") == 1);
    CHECK(lsp::string_member(facts, "text").find("return a") != std::string::npos);

    expect_kept(editor.ask("tipls/graph", params), R"({
        "version": 1, "function": "f", "range": {"start": {"line": 0}, "end": {"line": 3}},
        "nodes": [
            {"id": 0, "kind": "entry", "text": "entry", "after": ["a"]},
            {"id": 1, "kind": "test", "label": "1", "text": "a", "before": ["a"], "after": ["a"]},
            {"id": 2, "kind": "statement", "label": "2", "range": {"start": {"line": 1}}},
            {"id": 4, "kind": "exit", "before": []}],
        "edges": [{"from": 0, "to": 1}, {"from": 1, "to": 2, "label": "true"},
                  {"from": 1, "to": 3, "label": "false"}],
        "trace": [{"node": 2, "changed": true, "before": ["a"], "after": ["a"]}],
        "traceTruncated": false})");
}

}  // namespace
}  // namespace tipls::testing
