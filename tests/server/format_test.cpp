#include <doctest/doctest.h>

#include "server/files/file_io.hpp"
#include "tests/client/editor.hpp"

namespace tipls::testing {
namespace {

Json indenting_by(int size, bool spaces) {
    return {{"options", {{"tabSize", size}, {"insertSpaces", spaces}}}};
}

TEST_CASE("formatting honours the editor's indentation") {
    Editor editor;
    editor.open("main(){/*😀*/output 1;return 0;}");
    editor.apply(editor.ask("textDocument/formatting", indenting_by(3, true)));
    CHECK(editor.text == "main() { /*😀*/\n   output 1;\n   return 0;\n}\n");
    CHECK(editor.ask("textDocument/formatting", indenting_by(3, true)) == Json::array());
    editor.apply(editor.ask("textDocument/formatting", indenting_by(8, false)));
    CHECK(editor.text == "main() { /*😀*/\n\toutput 1;\n\treturn 0;\n}\n");

    editor.replace("1;", "1 ");
    CHECK(editor.ask("textDocument/formatting", indenting_by(4, true)).is_null());
}

TEST_CASE("formatting a range leaves the other lines alone") {
    Editor editor;
    editor.open("x=1;\n y=2;\nz=3;");
    Json params = indenting_by(4, true);
    params["range"] = editor.range_of(" y=2;");
    editor.apply(editor.ask("textDocument/rangeFormatting", params));
    CHECK(editor.text == "x=1;\ny = 2;\nz=3;");
}

std::string with_range_formatted(const std::string& text, lsp::Range range) {
    Editor editor;
    editor.open(text);
    Json params = indenting_by(4, true);
    params["range"] = range;
    editor.apply(editor.ask("textDocument/rangeFormatting", params));
    return editor.text;
}

TEST_CASE("a range that ends at the start of a line leaves that line alone") {
    CHECK(with_range_formatted("main(a) {\nvar x;\nx=a+1;\noutput x*2;\nreturn x;\n}",
                               {{2, 0}, {3, 0}}) ==
          "main(a) {\nvar x;\n    x = a + 1;\noutput x*2;\nreturn x;\n}");
    CHECK(with_range_formatted("{ \r\n\r\n\r\nx=1; \r\n\r\n\r\ny=2;}", {{3, 0}, {4, 0}}) ==
          "{ \r\n\r\n\r\n    x = 1;\r\n\r\n\r\ny=2;}");
}

TEST_CASE("a range joins only lines that it has, and may be empty or the whole file") {
    const std::string text = "if(x)\n  {y=1;\n}\n\n\n";
    CHECK(with_range_formatted(text, {{0, 0}, {0, 0}}) == "if (x)\n  {y=1;\n}\n\n\n");
    CHECK(with_range_formatted(text, {{0, 0}, {2, 0}}) == "if (x) {\n    y = 1;\n}\n\n\n");
    CHECK(with_range_formatted(text, {{0, 0}, {5, 0}}) == "if (x) {\n    y = 1;\n}\n");
}

TEST_CASE("tipls format prints, with the indentation that is asked for") {
    CHECK(run_tipls({"format", "-"}, "{x=1;\n}").output == "{\n    x = 1;\n}\n");
    CHECK(run_tipls({"format", "--indent", "2", "-"}, "{x=1;\n}").output == "{\n  x = 1;\n}\n");
    CHECK(run_tipls({"format", "--tabs", "-"}, "{x=1;\n}").output == "{\n\tx = 1;\n}\n");
    CHECK(run_tipls({"format", "--write", "-"}).status == 2);
    CHECK(run_tipls({"format", "--write", "--check", "a.tip"}).status == 2);
}

TEST_CASE("tipls format checks and rewrites a folder, and keeps each file's encoding") {
    ScratchFolder folder;
    folder.write("a.tip", "x = 1;\ny=2; // caf\xE9\n");
    folder.write("b.while", "x := 1\n");
    const Finished checked = run_tipls({"format", "--check", "."}, "", folder.path());
    CHECK(checked.status == 1);
    CHECK(checked.output == "./a.tip:2: not formatted\n");

    CHECK(run_tipls({"format", "--write", "."}, "", folder.path()).status == 0);
    CHECK(read_file(folder.path() / "a.tip") == "x = 1;\ny = 2; // caf\xE9\n");
    CHECK(run_tipls({"format", "--check", "."}, "", folder.path()).status == 0);
}

TEST_CASE("tipls format names a broken or missing file, and still formats the others") {
    ScratchFolder folder;
    folder.write("broken.tip", "x=;");
    folder.write("fine.tip", "x=1;");
    const Finished done =
        run_tipls({"format", "--write", "broken.tip", "fine.tip"}, "", folder.path());
    CHECK(done.status == 1);
    CHECK(done.errors.find("broken.tip:1:3") != std::string::npos);
    CHECK(read_file(folder.path() / "broken.tip") == "x=;");
    CHECK(read_file(folder.path() / "fine.tip") == "x = 1;\n");

    const Finished missing = run_tipls({"format", "gone.tip", "fine.tip"}, "", folder.path());
    CHECK(missing.status == 2);
    CHECK(missing.errors.find("gone.tip") != std::string::npos);
    CHECK(missing.output == "x = 1;\n");
}

}  // namespace
}  // namespace tipls::testing
