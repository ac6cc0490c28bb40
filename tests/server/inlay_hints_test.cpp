#include <doctest/doctest.h>

#include "analysis/ide/analysis_table.hpp"
#include "tests/client/editor.hpp"

namespace tipls::testing {
namespace {

Json hints_on_lines(Editor& editor, std::uint32_t first, std::uint32_t end) {
    return editor.ask("textDocument/inlayHint", {{"range", lsp::Range{{first, 0}, {end, 0}}}});
}

Json hinting(const Json& analyses) {
    return {{"inlayHints", analyses}};
}

TEST_CASE("inlay hints are off until the settings name an analysis") {
    Editor editor;
    editor.open("x = a; // why\ny = x;\noutput x + y;\n");
    CHECK(hints_on_lines(editor, 0, 9).empty());

    editor.client.notify("workspace/didChangeConfiguration", {{"settings", hinting({"live"})}});
    editor.client.await_method("workspace/inlayHint/refresh");
    const Json hints = hints_on_lines(editor, 0, 9);
    CHECK(each(hints, "label") == Strings{"live: {x}", "live: {x, y}", "live: {}"});
    CHECK(each(hints, "position.character") == Strings{"13", "6", "13"});

    editor.replace("x + y", "a");
    CHECK(each(hints_on_lines(editor, 1, 2), "label") == Strings{"live: {a}"});
}

TEST_CASE("every analysis can be shown, in TIP and in WHILE") {
    Json names;
    for (const ide::AnalysisInfo& analysis : ide::all_analyses()) names.push_back(analysis.name);
    Editor editor(modern_capabilities(), hinting(names));
    editor.open("main(a) {\n var x;\n x = a + 1;\n return x;\n}\nf() { return ; }");
    CHECK(hints_on_lines(editor, 0, 9).size() == 3 * names.size());
    editor.open("x := 1;\nwhile x > 0 do\n x := x - 1\nod", "untitled:a.while");
    CHECK(hints_on_lines(editor, 0, 9).size() == 3 * names.size());
}

TEST_CASE("a hint names a definition by its line in TIP, and by its label in WHILE") {
    Editor editor(modern_capabilities(), hinting({"reaching"}));
    editor.open("\nx = 1;");
    CHECK(each(hints_on_lines(editor, 0, 9), "label") == Strings{"reaching: {(x,line 2)}"});
    editor.open("\nx := 1", "untitled:a.while");
    CHECK(each(hints_on_lines(editor, 0, 9), "label") == Strings{"reaching: {(x,1)}"});
}

TEST_CASE("a hint abridges a long set, and its tooltip does not") {
    std::string text = "x = 1;\noutput 0";
    for (int i = 10; i < 50; ++i) text += " + v" + std::to_string(i);
    Editor editor(modern_capabilities(), hinting({"live"}));
    editor.open(text + ";");
    const Json hint = hints_on_lines(editor, 0, 1).at(0);
    CHECK(lsp::string_member(hint, "label").ends_with("v22, … 27 more}"));
    CHECK(lsp::string_member(hint, "tooltip").ends_with("v48, v49}"));
}

}  // namespace
}  // namespace tipls::testing
