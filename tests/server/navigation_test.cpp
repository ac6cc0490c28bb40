// How the answers of analysis/navigation reach a client. Their finer points are tested in
// tests/navigation.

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

}  // namespace
}  // namespace tipls::testing
