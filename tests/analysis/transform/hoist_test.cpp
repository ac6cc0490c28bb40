#include "tests/support/marked.hpp"

namespace tipls::testing {
namespace {

std::string hoisted(const std::string& text, Language language = Language::tip) {
    return after_action(text, "Hoist", language);
}

void expect_busy(std::string_view source) {
    expect_findings(source, {.only = {Code::very_busy}});
}

}  // namespace

TEST_CASE("the hint needs two occurrences that one evaluation can replace") {
    expect_busy("«very-busy|if» (c) output a + b; else output (a) + b;");
    expect_busy("«very-busy|if» (c) output a + b; output a + b;");
    expect_busy("«very-busy|while» (n > a + b) n = n - (a + b);");
    expect_busy("«very-busy|for» (i = 0; i < n * 2; i++) output n * 2;");
    expect_busy("if (c) output a + b; else output a - b; if (d) output a + b;");
    expect_busy("if (c) output a + b; else { a = 1; output a + b; }");
    expect_busy("if (c) output a + b; else output d && a + b;");
    expect_busy("if (c) error 1; else output a + b; output a + b;");
    expect_busy("if (c) output a + b; else { L: output a + b; } a = 1; goto L;");
}

TEST_CASE("one opportunity gets one hint") {
    expect_busy("«very-busy|if» (c) output a * b + 1; else output a * b + 1;");
    expect_busy(
        "«very-busy|if» (c) { if (d) output a + b; else output a + b; } else output a + b;");
}

TEST_CASE("a long run of equal tests gets few hints, each with a bounded number of links") {
    std::string text;
    for (int line = 0; line < 320; ++line) text += "if (x == 1) output 1;\n";
    const std::vector<Finding> hints = Document(text).findings(Depth::quick).shown;
    CHECK(hints.size() == 10);
    CHECK(hints.at(0).links.size() == 32);
}

TEST_CASE("nothing moves above a change, a guard or an effect that it must follow") {
    expect_busy("while (n > i + 1) { i = i + 1; }");
    expect_busy("if (c) {} else if (f(&a)) { output a + b; } else { output a + b; }");
    expect_busy("if (p == null) x = 0; else x = *p + 1; output x; if (c) output *p + 1;");
    expect_busy("if (c) output b != 0 ? a / b : 0; else output a / b;");
    expect_busy("if (c) { output 1; x = a / b; } else { x = a / b; }");
    expect_busy("if (c) { while (d) {} x = a / b; } else { x = a / b; }");
    expect_busy("if (c) output input + 1; else output input + 1;");
    expect_busy("if (c) { *q = 1; output *p; } else output *p;");
    expect_busy("if (c) { x = input; output a + b; } else output a + b;");
    expect_busy("«very-busy|if» (c) x = a / b; else y = a / b;");
}

TEST_CASE("a read that may be of an unwritten variable stays behind an output") {
    const Setting full{.depth = Depth::full, .only = {Code::very_busy}};
    const std::string branches = " (c) { output 1; output a + 1; } else output a + 1; return 0; }";
    expect_findings("main(c) { var a; if" + branches, full);
    expect_findings("main(c) { var a; a = input; «very-busy|if»" + branches, full);
    expect_busy("main(c, a) { «very-busy|if»" + branches);
}

TEST_CASE("a check that reports what it has tested gets no hint") {
    expect_busy("if (a + b != 42) error a + b;");
    expect_busy("«very-busy|if» (a + b != 42) output a + b;");
}

TEST_CASE("hoisting reuses the user's text and indentation, and declares the variable") {
    CHECK(hoisted("f(a, b) {\n\tvar x;\n\tif (a)\n\t\tx = a*b;\n\treturn x - (a*b);\n}") ==
          "f(a, b) {\n\tvar x, product;\n\tproduct = a*b;\n\tif (a)\n\t\tx = product;\n"
          "\treturn x - product;\n}");
    CHECK(hoisted("f(a) { if (a) output(a+1); return a /* c */ + 1; }") ==
          "f(a) { var sum; sum = a+1; if (a) output sum; return sum /* c */ ; }");
}

TEST_CASE("the new name is always fresh") {
    const std::string once = hoisted(
        "sum2() { return 0; } f(sum) { if (sum) output (sum + 1) * (sum + 2); "
        "return (sum + 1) - (sum + 2); }");
    CHECK(hoisted(once) ==
          "sum2() { return 0; } f(sum) { var sum3, sum4; sum3 = sum + 1; sum4 = sum + 2; "
          "if (sum) output sum3 * sum4; return sum3 - sum4; }");
}

TEST_CASE("a body gets braces when it grows") {
    CHECK(hoisted("while (n) if (c) n = n - 1; else n = n - 1;") ==
          "while (n) { difference = n - 1; if (c) n = difference; else n = difference; }");
    CHECK(hoisted("while (n) // loop\n  if (c) n = n - 1;\n  else n = n - 1; // last\n") ==
          "while (n) { // loop\n  difference = n - 1;\n  if (c) n = difference;\n"
          "  else n = difference; // last\n}\n");
    CHECK(hoisted("if (c) {\n} else if (d) {\n  output a + b;\n} else {\n  output a + b;\n}\n") ==
          "if (c) {\n} else {\n  sum = a + b;\n  if (d) {\n    output sum;\n  } else {\n"
          "    output sum;\n  }\n}\n");
    CHECK(
        hoisted("while n > 0 do if n > 5 then n := n - 1 else n := n - 1",
                Language::while_language) ==
        "while n > 0 do (difference := n - 1; if n > 5 then n := difference else n := difference)");
}

TEST_CASE("a test that may trap is still evaluated first") {
    CHECK(hoisted("if (input > 0) output a + b; else output a + b;") ==
          "condition = input > 0;\nsum = a + b;\nif (condition) output sum; else output sum;");
}

}  // namespace tipls::testing
