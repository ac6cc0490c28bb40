#include <doctest/doctest.h>

#include "protocol/framing.hpp"
#include "tests/client/editor.hpp"

namespace tipls::testing {
namespace {

Json capabilities_with_encoding(const std::string& encoding) {
    Json capabilities = modern_capabilities();
    capabilities["general"]["positionEncodings"] = Json::array({"ebcdic", encoding});
    return capabilities;
}

/// Sends a change at a range that need not exist, so the Editor's own text does not follow.
Json change_blindly(Editor& editor, lsp::Range range, const std::string& text) {
    editor.client.send(change_message(editor.uri, ++editor.version, range, text));
    return editor.diagnostics();
}

TEST_CASE("text and ranges stay right after an emoji, in every position encoding") {
    for (const auto& row : {std::pair{"utf-8", "8"}, {"utf-16", "6"}, {"utf-32", "5"}}) {
        CAPTURE(row.first);
        Editor editor(capabilities_with_encoding(row.first));
        CHECK(editor.server_capabilities["positionEncoding"] == row.first);
        CHECK(each(editor.open("/*😀*/x=1;"), "range.start.character") == Strings{row.second});
        CHECK(editor.replace("x=1;", "x=1;output x;").empty());

        const Json diagnostics = editor.replace("x=1;", "x=1;/*é😀*/y=2;");
        REQUIRE(diagnostics.size() == 1);
        CHECK(editor.text_in(diagnostics[0]["range"]).starts_with("y=2"));
    }
}

TEST_CASE("LF, CRLF and a lone CR all end a line, and positions are clamped") {
    Editor editor;
    CHECK(each(editor.open("a = 1;\rb = 2;\r\nc = 3;\nd = 4;"), "range.start.line") ==
          Strings{"0", "1", "2", "3"});
    CHECK(each(change_blindly(editor, {{1, 999}, {1, 999}}, "output b;"), "range.start.line") ==
          Strings{"0", "2", "3"});
    CHECK(each(change_blindly(editor, {{3, 0}, {99, 99}}, "output c;"), "range.start.line") ==
          Strings{"0"});
    CHECK(change_blindly(editor, {{50, 0}, {60, 0}}, "output a;").empty());
}

TEST_CASE("a URI is echoed byte for byte") {
    Editor editor;
    for (const char* uri : {"file:///c%3A/a%20b.tip", "untitled:Untitled-1", "file:///é.tip"}) {
        const Json diagnostics = editor.open("x = 1; x = 2; output x;", uri);
        CHECK(each(diagnostics.at(0).at("relatedInformation"), "location.uri") == Strings{uri});
    }
}

TEST_CASE("the editor's language comes before the extension") {
    Editor editor;
    Json message = open_message("untitled:Untitled-1", 1, "x := 1; x := 2");
    message["params"]["textDocument"]["languageId"] = "while";
    editor.client.send(message);
    CHECK(each(await_diagnostics(editor.client, "untitled:Untitled-1", 1), "code") ==
          Strings{"dead-assignment"});
    CHECK(each(editor.open("x := 1; x := 2", "file:///a.WHILE"), "code") ==
          Strings{"dead-assignment"});
}

TEST_CASE("after a change and a close, the last publication is empty") {
    Editor editor;
    editor.open("x = 1;");
    editor.client.send_bytes(Client::encode(change_message(editor.uri, 2, {}, "y = 2;")) +
                             Client::encode(close_message(editor.uri)));
    editor.client.request("shutdown");
    CHECK(editor.client.backlog().back()["params"] ==
          Json{{"uri", editor.uri}, {"diagnostics", Json::array()}});
}

TEST_CASE("every version that is waited for is published, even if nothing changed") {
    Editor editor;
    const Json first = editor.open("x = 1;\n// a\n");
    CHECK(editor.replace("// a", "// b") == first);
}

TEST_CASE("several changes in one message apply in turn, and one may be the whole text") {
    Editor editor;
    editor.open("output 0;");
    const Json changes = Json::array({
        {{"text", "a = 1;\nb = 2;\n"}},
        {{"range", lsp::Range{{0, 0}, {0, 0}}}, {"text", "\n"}},
        {{"range", lsp::Range{{3, 0}, {3, 0}}}, {"text", "output a;"}},
    });
    editor.client.notify("textDocument/didChange",
                         {{"textDocument", {{"uri", editor.uri}, {"version", ++editor.version}}},
                          {"contentChanges", changes}});
    CHECK(each(editor.diagnostics(), "range.start.line") == Strings{"2"});
}

TEST_CASE("a burst of changes is applied in full, and its superseded versions are dropped") {
    constexpr int last_version = 500;
    Editor editor;
    std::string text;
    for (int line = 0; line < 2000; ++line) text += "output " + std::to_string(line) + ";\n";
    // Opening takes long enough for the changes to queue up behind it.
    std::string burst = Client::encode(open_message("a", 0, text + "x = 1;"));
    for (int version = 1; version <= last_version; ++version) {
        burst += Client::encode(change_message("a", version, {}, "\n"));
    }
    editor.client.send_bytes(burst);
    CHECK(each(await_diagnostics(editor.client, "a", last_version), "range.start.line") ==
          Strings{"2500"});
    CHECK(editor.client.backlog().size() < last_version);
}

TEST_CASE("text that is not ASCII, or not even Unicode, leaves later edits in the right place") {
    for (const char* encoding : {"utf-8", "utf-16"}) {
        for (const auto& row : {std::pair{"\xC3", 1U}, {R"(\ud83d)", 3U}, {"é", 2U}}) {
            CAPTURE(encoding);
            CAPTURE(row.first);
            Editor editor(capabilities_with_encoding(encoding));
            editor.open("x=; output x;");
            Json change = change_message(editor.uri, ++editor.version, {{0, 2}, {0, 2}}, "@");
            change["jsonrpc"] = "2.0";
            std::string body = change.dump();
            editor.client.send_bytes(lsp::framed(body.replace(body.find('@'), 1, row.first)));
            CHECK(editor.diagnostics().at(0).at("code") == "syntax-error");

            const std::uint32_t width = encoding == std::string("utf-8") ? row.second : 1;
            CHECK(change_blindly(editor, {{0, 2}, {0, 2 + width}}, "1").empty());
        }
    }
}

TEST_CASE("an edit between the halves of a surrogate pair keeps the line's length") {
    Editor editor;
    editor.open("/*😀*/x=1;");
    CHECK(each(change_blindly(editor, {{0, 3}, {0, 3}}, "a"), "range.start.character") ==
          Strings{"7"});
}

}  // namespace
}  // namespace tipls::testing
