#include "tests/support/marked.hpp"

namespace tipls::testing {
namespace {

std::string without_dead(const std::string& text, Language language = Language::tip) {
    return after_action(text, "Remove the dead assignment", language);
}

std::string all_fixed(const std::string& text, Language language = Language::tip) {
    return apply_edits(text, Document(text, language).fix_all());
}

}  // namespace

TEST_CASE("an assignment is dead if its variable is not truly live after it") {
    expect_findings("«dead-assignment|x = 1;» x = 2; output x;");
    expect_findings("«dead-assignment|x = 1;» «dead-assignment|y = x;»");
    expect_findings("while (input) { «dead-assignment|x++;» }");
    expect_findings("while (input) { output x; x = 1; }");
    expect_findings("L: output x; x = 1; if (input) goto L;");
    expect_findings("«dead-assignment|x = 1;» error 2; output x;");
    expect_findings("x = 1; for (x : 0 .. n) {} output x;");
}

TEST_CASE("what a pointer, a record or a call can reach is not dead") {
    expect_findings("p = &x; x = 2; output *p;");
    expect_findings("r = {f: 1}; s = r; s.f = 2; output r.f;");
    expect_findings("f() { var x, p; p = &x; x = 1; return p; }");
    expect_findings("g(p) { return *p; } f() { var x, p; p = &x; x = 1; output g(p); return 0; }");
    expect_findings("M[0] = 1;");
}

TEST_CASE("a fragment's results are live at its exit") {
    expect_findings("x = 1; «dead-assignment|y = 2;» // tipls: live-at-exit x");
    expect_findings("// tipls: live-at-exit all\nx = 1;");
    expect_findings("x := 1", {Language::while_language});
    expect_findings("«dead-assignment|x := 1» // tipls: live-at-exit none",
                    {Language::while_language});
}

TEST_CASE("the warning says why, and links the places") {
    const Finding overwritten =
        first_finding("x = 0; if (c) x = 1; else x = 2; output x;", Code::dead_assignment);
    CHECK(overwritten.message == "The value assigned to `x` is overwritten before it is read");
    REQUIRE(overwritten.links.size() == 2);
    CHECK(overwritten.links[0].range == Range{14, 20});
    CHECK(overwritten.links[1].range == Range{26, 32});
    CHECK(first_finding("while (input) x = 0;", Code::dead_assignment).links.empty());
    CHECK(first_finding("x = 0;", Code::dead_assignment).message.ends_with("is never read"));
    CHECK(first_finding("x = 0; y = x;", Code::dead_assignment)
              .message.ends_with("only by dead code"));
}

TEST_CASE("an assignment with an effect stays") {
    const std::string calls = "f() { output 1; return 0; } main() { var x; x = f(); return 0; }";
    CHECK(first_finding(calls, Code::unused_result).range.size() == 1);
    expect_findings("«unused-result|x» = input;");
    for (const std::string& text : {calls, std::string("x = input;")}) {
        CHECK(without_dead(text) == "not offered");
        CHECK(all_fixed(text) == text);
    }
}

TEST_CASE("a dead assignment that may trap keeps its operands live, and is not fixed in bulk") {
    const std::string text = "b = input; b = b - 1; x = 1 / b;";
    expect_findings("b = input; b = b - 1; «dead-assignment|x = 1 / b;»");
    CHECK(all_fixed(text) == text);
    Document document(text);
    const Action action = document.actions({25, 25}).at(0).action;
    CHECK_FALSE(action.preferred);
    CHECK(action.title == "Remove the dead assignment to `x` (a possible trap goes with it)");
    CHECK(all_fixed("x = y / 2; output y;") == "output y;");
}

TEST_CASE("removal keeps comments, layout and structure") {
    CHECK(without_dead("x = 1; // why\noutput 2;") == "// why\noutput 2;");
    CHECK(without_dead("output 1;\r\n  x = 1;  \r\noutput 2;\r\n") == "output 1;\r\noutput 2;\r\n");
    CHECK(without_dead("x = /* one */ 1 + // two\n    2; output 3;") ==
          "/* one */ // two\n    output 3;");
    CHECK(without_dead("output 1; x = 1; output 2;") == "output 1; output 2;");
    CHECK(without_dead("if (c) x = 1; output 2;") == "if (c) {} output 2;");
    CHECK(without_dead("if (a) if (b) output 1; else x = 1; else output 2;") ==
          "if (a) if (b) output 1; else {} else output 2;");
    CHECK(without_dead("for (x = 0; input; x++) output 1;") == "for (; input; ) output 1;");
    CHECK(without_dead("x = a; output a; y = x; z = 1;") == "output a; z = 1;");
}

TEST_CASE("removal in WHILE keeps the separators right") {
    const auto in_while = [](const std::string& text) {
        return without_dead(text, Language::while_language);
    };
    CHECK(in_while("[x := 1]^1;\nx := 2") == "x := 2");
    CHECK(in_while("(y := 1; x := 1); x := 2") == "(y := 1); x := 2");
    CHECK(in_while("if a > 0 then x := 1 else skip; x := 2") ==
          "if a > 0 then skip else skip; x := 2");
    CHECK(in_while("while a > 0 do x := 1 od; x := 2") == "while a > 0 do skip od; x := 2");
}

TEST_CASE("fix-all goes on until nothing is left to remove") {
    CHECK(all_fixed("f() {\n  var x, p, y;\n  x = 1;\n  p = &x;\n  y = 2;\n  return y;\n}\n") ==
          "f() {\n  var y;\n  y = 2;\n  return y;\n}\n");
}

TEST_CASE("a fragment beside main is left alone, since main would run once it is empty") {
    const std::string text = "x = 1; main() { return 0; }";
    CHECK(all_fixed(text) == text);
}

TEST_CASE("an ignored finding is neither shown nor fixed, and keeps what it reads") {
    expect_findings("x = 1; // tipls: ignore dead-assignment\n«dead-assignment|y = 1;»");
    expect_findings("// tipls: ignore dead-assignment\n// tipls: ignore very-busy\nx = 1;");
    expect_findings("«dead-assignment|x = 1;» // tipls: ignore very-busy");
    const std::string pinned = "output 0;\nx = 1;\ny = x; // tipls: ignore dead-assignment\n";
    CHECK(all_fixed(pinned + "z = 2;\n") == pinned);
}

TEST_CASE("an error causes no false warning, and stops rewrites in its function alone") {
    const Setting dead{.only = {Code::dead_assignment}};
    expect_findings("x = 1; output x +;", dead);
    expect_findings("f() { var count; count = 1; return cuont; }", dead);
    expect_findings("x = 0; whle (c) { output x; x = 1; }", dead);
    expect_findings("x = 0; whle (input) { output x; x = 1; }", dead);
    expect_findings("f() { var x; x = 1; } output x; return 0; }", dead);
    const std::string broken = "f() { var x; x = 1; x = 2; output; return x; }\n";
    CHECK(without_dead(broken) == "not offered");
    CHECK(all_fixed(broken + "g(y) { y = 1; return 0; }") == broken + "g(y) { return 0; }");
}

TEST_CASE("past the limit, errors come before warnings") {
    const Findings findings =
        Document("x = 1; x = 2; x = 3; x = 4; output ;").findings(Depth::quick, {.limit = 2});
    REQUIRE(findings.shown.size() == 2);
    CHECK(findings.shown[0].range.begin == 0);
    CHECK(findings.shown[1].code == Code::syntax_error);
    CHECK(findings.left_out == 2);
}

}  // namespace tipls::testing
