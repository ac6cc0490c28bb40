// How the answers of analysis/ide/ reach a client. Their finer points are tested in
// tests/analysis/ide/navigation/.

#include <doctest/doctest.h>

#include "tests/client/editor.hpp"

namespace tipls::testing {
namespace {

constexpr const char* program_to_navigate =
    "twice(n) { return n + n; }\n"
    "main() {\n"
    "    var n; /*😀*/ n = 1;\n"
    "    n = twice(n);\n"
    "    return n;\n"
    "}\n";

Json cursor_on(const Editor& editor, std::string_view part) {
    return {{"position", editor.at(part)}};
}

TEST_CASE("go to definition leads to the declaration") {
    Editor editor;
    editor.open(program_to_navigate);
    for (const char* method : {"textDocument/definition", "textDocument/declaration"}) {
        const Json found = editor.ask(method, cursor_on(editor, "n = 1"));
        REQUIRE(found.size() == 1);
        CHECK(found[0]["uri"] == editor.uri);
        CHECK(found[0]["range"]["start"] == Json(editor.at("n; /*")));
        CHECK(editor.ask(method, cursor_on(editor, "return")).is_null());
    }
}

TEST_CASE("references come with the declaration or without") {
    Editor editor;
    editor.open(program_to_navigate);
    Json params = cursor_on(editor, "twice");
    params["context"]["includeDeclaration"] = true;
    CHECK(each(editor.ask("textDocument/references", params), "range.start.line") ==
          Strings{"0", "3"});
    params["context"]["includeDeclaration"] = false;
    CHECK(each(editor.ask("textDocument/references", params), "range.start.line") == Strings{"3"});
}

TEST_CASE("highlights tell reads from writes") {
    Editor editor;
    editor.open(program_to_navigate);
    CHECK(each(editor.ask("textDocument/documentHighlight", cursor_on(editor, "n = 1")), "kind") ==
          Strings{"1", "3", "3", "2", "2"});
}

TEST_CASE("rename gives a versioned edit, or the reason for its refusal") {
    Editor editor;
    editor.open(program_to_navigate);
    CHECK(editor.server_capabilities["renameProvider"] == Json{{"prepareProvider", true}});
    CHECK(Editor(Json::object()).server_capabilities["renameProvider"] == true);

    const Json prepared = editor.ask("textDocument/prepareRename", cursor_on(editor, "wice"));
    CHECK(editor.text_in(prepared["range"]) == "twice");
    CHECK(editor.response_to("textDocument/prepareRename", cursor_on(editor, "return"))
              .contains("error"));

    Json params = cursor_on(editor, "n = 1");
    params["newName"] = "twice";
    const Json refusal = editor.response_to("textDocument/rename", params)["error"];
    CHECK(refusal["code"] == -32803);
    CHECK(refusal["message"] == "`twice` would hide the function that line 4 uses");

    params["newName"] = "sum";
    const Json edit = editor.ask("textDocument/rename", params);
    CHECK(edit["documentChanges"][0]["textDocument"]["version"] == editor.version);
    editor.apply(edit);
    CHECK(editor.text ==
          "twice(n) { return n + n; }\nmain() {\n    var sum; /*😀*/ sum = 1;\n"
          "    sum = twice(sum);\n    return sum;\n}\n");
}

TEST_CASE("document symbols are a tree, or a list for a client that takes no tree") {
    Editor editor;
    editor.open("f(a) { var x; top: return a; }\ny = 1; y = 2;\ng(b) { var ");
    const Json tree = editor.ask("textDocument/documentSymbol");
    CHECK(each(tree, "name") == Strings{"f", "g", "y"});
    CHECK(each(tree[0]["children"], "name") == Strings{"a", "x", "top"});
    CHECK(editor.text_in(tree[0]["range"]) == "f(a) { var x; top: return a; }");
    CHECK(editor.text_in(tree[0]["selectionRange"]) == "f");

    Editor plain(Json::object());
    plain.open(program_to_navigate);
    const Json list = plain.ask("textDocument/documentSymbol");
    CHECK(each(list, "name") == Strings{"twice", "n", "main", "n"});
    CHECK(each(list, "containerName") == Strings{"null", "twice", "null", "main"});
}

TEST_CASE(
    "completion replaces the typed part, and has snippets only for a client that takes them") {
    const auto complete = [](Editor& editor) {
        editor.open("main(whole) { wh\n return 0; }");
        return editor.ask("textDocument/completion", cursor_on(editor, "\n"))["items"];
    };
    Editor editor;
    const Json items = complete(editor);
    CHECK(each(items, "kind") == Strings{"6", "14", "15"});
    CHECK(editor.text_in(items[0]["textEdit"]["range"]) == "wh");
    CHECK(items[2]["insertTextFormat"] == 2);

    Editor plain(Json::object());
    CHECK(each(complete(plain), "textEdit.newText") == Strings{"whole", "while"});
}

TEST_CASE("typing a dot brings up fields, but typing `..` brings up nothing") {
    Editor editor;
    editor.open("r = {f: 1}; output r.;\nfor (i : 0 ..)");
    const auto after_dot = [&](std::string_view part) {
        const Json params{{"position", editor.range_of(part).end},
                          {"context", {{"triggerKind", 2}, {"triggerCharacter", "."}}}};
        return each(editor.ask("textDocument/completion", params)["items"], "label");
    };
    CHECK(after_dot("r.") == Strings{"f"});
    CHECK(after_dot("..").empty());
}

TEST_CASE("signature help marks the parameter, and shows the function's comment") {
    const auto help_in = [](Editor& editor) {
        editor.open("// Adds up.\nsum(a, ab) { return a + ab; }\nmain() { output sum(1, ;");
        return editor.ask("textDocument/signatureHelp", {{"position", editor.range_of("1, ").end}});
    };
    Editor editor;
    const Json help = help_in(editor);
    const Json& signature = help["signatures"][0];
    CHECK(help["activeParameter"] == 1);
    CHECK(signature["label"] == "sum(a, ab)");
    CHECK(each(signature["parameters"], "label") == Strings{"[4,5]", "[7,9]"});
    CHECK(lsp::string_member(signature, "documentation.value").find("Adds up.") !=
          std::string::npos);
    CHECK(editor.ask("textDocument/signatureHelp", cursor_on(editor, "output")).is_null());

    Editor plain(Json::object());
    CHECK(each(help_in(plain)["signatures"][0]["parameters"], "label") == Strings{"a", "ab"});
}

TEST_CASE("semantic tokens use only the types and modifiers that the client knows") {
    Json capabilities = modern_capabilities();
    capabilities["textDocument"]["semanticTokens"].update(
        {{"tokenTypes", {"class", "function", "parameter", "property"}},
         {"tokenModifiers", {"declaration"}}});
    Editor editor(capabilities);
    CHECK(editor.server_capabilities["semanticTokensProvider"]["legend"]["tokenTypes"] ==
          Json{"parameter", "function", "property"});
    editor.open("go(r) {\n var x; /*😀*/ x = r.next;\n return go; }");
    CHECK(editor.ask("textDocument/semanticTokens/full")["data"] ==
          Json::parse("[0,0,2,1,1, 0,3,1,0,1, 1,19,1,0,0, 0,2,4,2,0, 1,8,2,1,0]"));
    CHECK(editor.ask("textDocument/semanticTokens/range",
                     {{"range", editor.range_of("return go")}})["data"] == Json{2, 8, 2, 1, 0});
}

TEST_CASE("folding ranges are whole lines") {
    Editor editor;
    editor.open(std::string("// a\n// b\n") + program_to_navigate);
    CHECK(editor.ask("textDocument/foldingRange") == Json::parse(R"([
        {"startLine": 0, "endLine": 1, "kind": "comment"}, {"startLine": 3, "endLine": 6}])"));
}

TEST_CASE("selection ranges nest, but never too deeply for a JSON parser") {
    Editor editor;
    editor.open("x = a + b;\ny = " + std::string(500, '(') + "deep" + std::string(500, ')') + ";");
    const Json ranges = editor.ask("textDocument/selectionRange",
                                   {{"positions", {editor.at("b"), editor.at("deep")}}});
    REQUIRE(ranges.size() == 2);
    CHECK(editor.text_in(ranges[0]["range"]) == "b");
    CHECK(editor.text_in(ranges[0]["parent"]["range"]) == "a + b");
    CHECK(editor.text_in(ranges[1]["parent"]["range"]) == "(deep)");
}

TEST_CASE("workspace symbols are those of the open programs, the likeliest first") {
    Editor editor;
    editor.open("fast := 1; n := fast", "untitled:a.while");
    editor.open("main(fa) { return fact(fa); }\nfact(n) { return n; }\n", "untitled:b.tip");
    const auto search = [&](const std::string& query) {
        return editor.client.request("workspace/symbol", {{"query", query}}).at("result");
    };
    const Json found = search("fa");
    CHECK(each(found, "name") == Strings{"fa", "fact", "fast"});
    CHECK(each(found, "containerName") == Strings{"main", "null", "null"});
    CHECK(found[1]["location"] == Json(lsp::Location{editor.uri, editor.range_of("fact", 1)}));
    CHECK(each(search("FT"), "name") == Strings{"fact", "fast"});
    CHECK(search("").size() == 6);
    CHECK(search("é").empty());

    std::string many = "var v";
    for (int i = 0; i < 1100; ++i) many += ", v" + std::to_string(i);
    editor.client.send(close_message("untitled:a.while"));
    editor.open(many + ";\n", "untitled:c.tip");
    CHECK(search("fast").empty());
    CHECK(search("").size() == 1000);
}

}  // namespace
}  // namespace tipls::testing
