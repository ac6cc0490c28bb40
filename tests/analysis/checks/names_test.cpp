#include "tests/support/marked.hpp"

namespace tipls::testing {

TEST_CASE("a name is a local, or else a function, wherever that is defined") {
    expect_findings("main() { return later(1); } later(main) { return main; }");
    expect_findings("main() { var x; x = 1; return «undeclared-name|y»; }");
    expect_findings("f(a) { return a; } main() { return «undeclared-name|a»; }");
    expect_findings("main() { return «undeclared-name|g»(1); }");
}

TEST_CASE("a fragment needs declarations only if it has a var line") {
    expect_findings("output a + b;");
    expect_findings("var a; output a + «undeclared-name|b»;");
    expect_findings("var a; M[a] = 1; output «undeclared-name|M»;");
}

TEST_CASE("a name is declared once") {
    expect_findings("f(a, «duplicate-name|a») { var «duplicate-name|a»; return a; }");
    expect_findings("f() { return 0; } «duplicate-name|f»() { return 1; }");
    expect_findings("L: output 1; «duplicate-name|L»: output 2; goto «undeclared-name|N»;");
    const Finding second = first_finding("var a; var a; output a;", Code::duplicate_name);
    CHECK(second.links.at(0).range == Range{4, 5});
}

TEST_CASE("only a place can be assigned to or have its address taken") {
    expect_findings("f() { «invalid-target|f» = 1; return &«invalid-target|f»; }");
    expect_findings("«invalid-target|1» = x; output &(«invalid-target|a + b»);");
    expect_findings("f(f) { f = 1; (f) = f; return &f; }");
}

TEST_CASE("var comes first and return last") {
    expect_findings("f() { output 1; «syntax-error|var» x; return x; }");
    expect_findings("f(a) { if (a) { «syntax-error|return» 1; } return 2; }");
    expect_findings("f(a) { a = 1; «syntax-error|}»");
    expect_findings("«syntax-error|return» 1;");
}

TEST_CASE("an unused variable is one that is declared and never mentioned") {
    expect_findings("f(unused) { var «unused-variable|x», y; return y; }");
    expect_findings("var x; // tipls: live-at-exit x");
    const std::string remove = "Remove the declaration";
    CHECK(after_action("var x, y; output y;", remove) == "var y; output y;");
    CHECK(after_action("var x, y; output x;", remove) == "var x; output x;");
    CHECK(after_action("var x, y, z; output x + z;", remove) == "var x, z; output x + z;");
    CHECK(after_action("var x, /* why */ y; output x;", remove) == "var x /* why */ ; output x;");
    CHECK(after_action("f() {\n  var x;\n  return 0;\n}\n", remove) == "f() {\n  return 0;\n}\n");
}

TEST_CASE("an undeclared variable can be declared") {
    CHECK(after_action("f() {\n\tvar a;\n\tb = a;\n\treturn 0;\n}", "Declare") ==
          "f() {\n\tvar a, b;\n\tb = a;\n\treturn 0;\n}");
    CHECK(after_action("f() {\r\n  return b;\r\n}", "Declare") ==
          "f() {\r\n  var b;\r\n  return b;\r\n}");
    CHECK(after_action("f() { return g(); }", "Declare") == "not offered");
}

TEST_CASE("a missing semicolon can be inserted") {
    CHECK(after_action("x = 1 // why\noutput x;", "Insert") == "x = 1; // why\noutput x;");
    CHECK(after_action("x := 1\ny := x", "Insert", Language::while_language) == "x := 1;\ny := x");
}

TEST_CASE("a jump to a label that stands twice gets no error of its own") {
    expect_findings("l: output 1; «duplicate-name|l»: goto l;");
}

}  // namespace tipls::testing
