#include <doctest/doctest.h>

#include "tests/client/editor.hpp"

namespace tipls::testing {
namespace {

std::string hover_text(Editor& editor, std::string_view part) {
    const Json hover = editor.ask("textDocument/hover", {{"position", editor.at(part)}});
    return hover.is_null() ? "" : lsp::string_member(hover, "contents.value");
}

/// The paragraph of the hover that starts with `start`, or nothing.
std::string hover_paragraph(Editor& editor, std::string_view part, const std::string& start) {
    const std::string text = "\n\n" + hover_text(editor, part);
    const std::size_t found = text.find("\n\n" + start);
    if (found == std::string::npos) return "";
    return text.substr(found + 2, text.find("\n\n", found + 2) - found - 2);
}

TEST_CASE("a hover says what is live and very busy, and follows edits") {
    Editor editor;
    editor.open("f(a, b) { var x, y; x = a + 1; y = 2; if (x) y = a*b; else y = a*b; return y; }");
    CHECK(hover_paragraph(editor, "x = a", "Variable") == "Variable `x` of `f`");
    CHECK(hover_paragraph(editor, "a + 1", "Parameter") == "Parameter `a` of `f`");
    CHECK(hover_paragraph(editor, "x = a", "**Live") ==
          "**Live** (may be read later) before this statement: `a` and `b`. "
          "After it: `a`, `b` and `x`.");
    CHECK(hover_paragraph(editor, "x = a", "**Very")
              .ends_with("this statement: `a * b` and `a + 1`. After it: `a * b`."));
    CHECK(hover_paragraph(editor, "if", "**Very").ends_with("test: `a * b`. After it: `a * b`."));
    CHECK(hover_paragraph(editor, "y = 2", "After") ==
          "After this statement, `y` is dead: nothing later reads its value.");

    editor.replace("else y = a*b;", "");
    CHECK(hover_paragraph(editor, "if", "**Very").ends_with("test: nothing. After it: nothing."));
    CHECK(hover_paragraph(editor, "y = 2", "After") ==
          "After this statement, `y` is live: its value may still be read.");
}

TEST_CASE("a hover tells live from truly live, and an old value from a new one") {
    Editor editor;
    editor.open("x = 1; while (input) x = x + 1;");
    CHECK(hover_paragraph(editor, "x + 1", "After")
              .starts_with("After this statement, the new `x` is live, but not truly live"));
}

TEST_CASE("a hover covers the name, or else the statement") {
    Editor editor;
    editor.open("count := 1; while count = 1 do count := 2 // why", "untitled:a.while");
    const auto covered = [&](std::string_view part) {
        return editor.text_in(
            editor.ask("textDocument/hover", {{"position", editor.at(part)}})["range"]);
    };
    CHECK(covered("ount") == "count");
    CHECK(covered("1;") == "count := 1");
    CHECK(covered("while") == "while count = 1");
    CHECK(hover_paragraph(editor, "while", "**Very").ends_with("nothing. After it: nothing."));
    CHECK(hover_text(editor, "why").empty());
}

TEST_CASE("a hover gives no facts where errors leave them in doubt, or where no path ends") {
    Editor editor;
    editor.open(
        "f(a) { var x; x = a; goto nowhere; return 0; }\ng(b) { output 1 +; return b; }\n"
        "h(c) { again: output c * c; goto again; return 0; }");
    CHECK(hover_paragraph(editor, "x = a", "Variable") == "Variable `x` of `f`");
    CHECK(hover_paragraph(editor, "x = a", "**Live").empty());
    CHECK(hover_paragraph(editor, "return b", "**Live").ends_with(": `b`. After it: nothing."));
    CHECK(hover_paragraph(editor, "output c", "No path") == "No path leads from here to the end.");
}

TEST_CASE("a hover says when an error further on is why a variable is live") {
    Editor editor;
    editor.open("var x, y;\nx = 1;\noutput z;\ny = 2;", "file:///a (b).tip");
    CHECK(hover_paragraph(editor, "x = 1", "The statement") ==
          "The statement with an error on [line 3](file:///a%20%28b%29.tip#L3,1) counts as reading "
          "every variable.");
    CHECK(hover_paragraph(editor, "y = 2", "The statement").empty());
}

TEST_CASE("a hover cuts a long list short") {
    std::string text = "output 0";
    for (int i = 10; i < 50; ++i) text += " + v" + std::to_string(i);
    Editor editor;
    editor.open(text + ";");
    CHECK(hover_paragraph(editor, "output", "**Live")
              .ends_with("`v24` and 25 more. After it: nothing."));
}

TEST_CASE("a function's comment is shown as text, never as markup") {
    const std::string program =
        "x = 1; // not this\n// 1. Takes *p* and <b>\n// [a](http://b) `c`\n//\n// - _two_\n"
        "f(a_b,c) { return a_b; }\n/**\n * Starts.\n */\nmain() { return f(1, 2); }";
    Editor editor;
    editor.open(program);
    CHECK(hover_text(editor, "f(1").starts_with("Function `f(a_b, c)`\n\n"));
    CHECK(hover_paragraph(editor, "f(1", "1") ==
          R"(1\. Takes \*p\* and \<b\> \[a\](http\://b) \`c\`)");
    CHECK(hover_paragraph(editor, "f(1", "\\-") == R"(\- \_two\_)");
    CHECK(hover_paragraph(editor, "f(1", "not").empty());
    CHECK(hover_paragraph(editor, "main", "Starts") == "Starts.");

    Editor plain(Json::object());
    plain.open(program);
    CHECK(plain.ask("textDocument/hover", {{"position", plain.at("f(1")}})["contents"]["kind"] ==
          "plaintext");
    CHECK(hover_paragraph(plain, "f(1", "1") == "1. Takes *p* and <b> [a](http://b) `c`");
    CHECK(hover_paragraph(plain, "return a", "Live").ends_with(": a_b. After it: nothing."));
}

}  // namespace
}  // namespace tipls::testing
