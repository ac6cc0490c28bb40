/// A rewrite costs a file no tool.

#include <doctest/doctest.h>

#include "tests/analysis/transform/optimizing.hpp"
#include "tests/support/for_target.hpp"
#include "tests/support/judge.hpp"
#include "tests/support/marked.hpp"

namespace tipls::testing {
namespace {

void expect_in_main(const PassNames& passes, std::string_view before, std::string_view after,
                    std::string_view target = "any") {
    expect_rewrite(passes, for_target(target, in_main(before)), for_target(target, in_main(after)));
}

TEST_CASE("a file without `!=` gains none, unless its target has it") {
    const std::string turnable = "if (a == 0) {} else output a;";
    expect_no_rewrite({"dead"}, "main(a) { " + turnable + " return 0; }");
    expect_rewrite({"dead"}, for_target("tipc", "main(a) { " + turnable + " return 0; }"),
                   for_target("tipc", "main(a) { if (a != 0) output a; return 0; }"));
}

TEST_CASE("plain TIP keeps and gains the parentheses that make both groupings agree") {
    expect_in_main({"simplify"}, "output ((a - b) + 1) + 2;", "output (a - b) + 3;");
    expect_in_main({"simplify"}, "output ((a + b) + 1) + 2;", "output a + b + 3;");
    expect_in_main({"simplify"}, "output (1 * (a + b)) > c;", "output (a + b) > c;");
    expect_in_main({"simplify"}, "output (1 * (a * b)) / c;", "output (a * b) / c;");
    expect_in_main({"simplify"}, "output 2 * (r.f + 0) * c;", "output 2 * (r.f) * c;");
    expect_in_main({"simplify"}, "output 0 + (a - b - c);", "output (a - b) - c;");
    expect_in_main({"simplify"}, "output 0 + ((a - b) /* less */ - c);",
                   "output (a - b) - c /* less */ ;");
    expect_in_main({"simplify"}, "output a * 1 - b - c > 0;", "output ((a - b) - c) > 0;");
    expect_in_main({"horner"}, "output ((a * a * b) - (a * a * c)) + a + 1;",
                   "output ((b - c) * a + 1) * a + 1;");
    expect_in_main({"simplify"}, "output ((a - b) + 1) + 2;", "output a - b + 3;", "tipc");
}

TEST_CASE("under the Aarhus tool a rewrite keeps what that tool computes") {
    expect_in_main({"constants"}, "output 10 - 3 - 2;", "output 9;", "aarhus");
    expect_in_main({"simplify"}, "output (1 * (a + b - c)) + a;", "output (a + b - c) + a;",
                   "aarhus");
    expect_in_main({"constants"}, "output a + 3 > 2 > b;", "output (a + 1) > b;", "aarhus");
}

TEST_CASE("no result comes to depend on the order of arguments") {
    const std::string sub = "sub(a, b) { return a - b; } ";
    const std::string reads = sub + "main() { return sub(input, input); }";
    expect_no_rewrite({"inline"}, reads);
    expect_rewrite(
        {"inline"}, for_target("aarhus", reads),
        for_target("aarhus", sub + "main() { var a, b; b = input; a = input; return a - b; }"));
    expect_no_rewrite(
        {"copies"},
        sub + "set(p) { *p = 2; return 0; } main(y) { var x; x = y; return sub(x, set(&x)); }");
}

TEST_CASE("no record leaves its `alloc`") {
    const std::string id = "id(x) { return x; } ";
    expect_no_rewrite({"inline"}, id + "mk(v) { return alloc id({a: v}); }");
    expect_no_rewrite({"inline"},
                      "cell() { return alloc 1; } mk() { return alloc {a: cell(), b: {c: 2}}; }");
    expect_rewrite({"inline"}, id + "mk(v) { return alloc {a: id(v)}; }",
                   id + "mk(v) { var x; x = v; return alloc {a: x}; }");
}

TEST_CASE("a new name captures nothing") {
    const std::string callees = "f(M) { return M[0]; } g(i) { return M[i]; } ";
    expect_rewrite(
        {"inline"}, callees + "main() { output f([7]); output g(0); return 0; }",
        callees + "main() { var M2, i; M2 = [7]; output M2[0]; i = 0; output M[i]; return 0; }");
    expect_rewrite({"copies"}, "x = not; output x - 1;", "x = not; output (not) - 1;");
    expect_rewrite({"simplify", "redundant"}, "x := product - product; y := a * b + a * b",
                   "x := 0; product2 := a * b; y := product2 + product2", Language::while_language);
    expect_rewrite({"simplify"}, "output 0 + (/* a name */ (not) * /* times */ 3);",
                   "output (not) * 3/* a name */ /* times */ ;");
}

TEST_CASE("no edit joins two tokens") {
    const auto expect_while = [](const PassNames& passes, const char* before, const char* after) {
        expect_rewrite(passes, before, after, Language::while_language);
    };
    expect_while({"redundant"}, "if [x > 0]^1 then [y := 1]^2; else[y := (a + b) * (a + b)]^3 fi",
                 "if [x > 0]^1 then [y := 1]^2; else sum := a + b; [y := sum * sum]^3 fi");
    expect_while({"simplify"}, "if x > 0 then[x := x]else y := 1",
                 "if x > 0 then skip else y := 1");
    expect_while({"simplify"}, "while x > 0 do[x := x]", "while x > 0 do skip");
    expect_rewrite({"constants"}, "if (a) output 1; else{if(1)output 2;}",
                   "if (a) output 1; else{output 2;}");
    expect_rewrite({"constants"}, "if (a) output 1; else if(1)output 2;",
                   "if (a) output 1; else output 2;");
}

TEST_CASE("a text that is down to one line for a while keeps its kind of line end") {
    expect_rewrite({}, "if (1) { if (c) output a * b; else output a * b; } else {\r\noutput 1; }",
                   "product = a * b;\r\nif (c) output product; else output product;");
}

TEST_CASE("a fragment without a result is left alone, and no fragment vanishes") {
    for (const char* text : {"x = 1;\ny = x + 2;\nz = y * y;\n", "f() { return 0; }\nx = 1;\n"}) {
        Document document(text);
        CHECK(document.fix_all().empty());
        CHECK_FALSE(document.can_fix_all());
        CHECK(document.optimize().text == text);
        CHECK(document.reason_to_spare_fragment().find("live-at-exit") != std::string::npos);
    }
    CHECK(Document("x = 1; y = 2; // tipls: live-at-exit x").reason_to_spare_fragment().empty());
    CHECK(Document("x = 1; M[0] = 2;").can_fix_all());
    expect_rewrite({}, "f() { return 0; }\nif (0) output 1;\n", "f() { return 0; }\n;\n");
    CHECK(after_action("x = 1;", "Remove the dead") == ";");
}

TEST_CASE("declarations that seem meant as globals stay") {
    for (const std::string declaration : {"var g; ", ""}) {
        const std::string text = declaration + "g = 1; output 2; f() { g = g + 1; return g; }";
        CHECK(Document(text).fix_all().empty());
        CHECK(Document(text).optimize().text == text);
    }
}

TEST_CASE("hints and fixes follow the file's dialect as it changes") {
    const std::string text =
        "f(x) { return x > 0 && 9 > x; } main(n, b) { while (input > 0) { output b + 3; } return "
        "n; }";
    Document document(text);
    CHECK(document.findings(Depth::full).shown.at(0).code == Code::loop_invariant);
    const auto connective = static_cast<Offset>(text.find(" &&"));
    document.apply({{connective, connective + 9}, ""});
    CHECK(document.findings(Depth::full).shown.empty());

    Document sip("f(x) { x++; return x; } main(n) { while (2 > 1) output n; return 0; }");
    const auto title = [&] { return sip.actions({42, 42}).at(0).action.title; };
    CHECK(title() == "Replace `2 > 1` by `true`");
    sip.apply({{7, 11}, "    "});
    CHECK(title() == "Replace `2 > 1` by `1`");
}

TEST_CASE("the judge rejects a rewrite that costs a tool") {
    const auto verdict_on = [](std::string_view before, std::string_view after) {
        const std::string report = judge({"test", in_main(before)}, in_main(after), {.trials = 24});
        return report.substr(0, report.find_first_of(":\n"));
    };
    CHECK(verdict_on("output (a - b) - c;", "output a - b - c;") == "it costs a tool");
    CHECK(verdict_on("output (r.f) * 2;", "output r.f * 2;") == "it costs a tool");
    CHECK(verdict_on("output (a == b) == 0;", "output a != b;") == "it needs a larger dialect");
    CHECK(verdict_on("output (a + b) + c;", "output a + b + c;") == "");

    const std::string sub = "sub(a, b) { return a - b; } main() { ";
    CHECK(judge({"test", sub + "var x; x = input; return sub(x, input); }"},
                sub + "return sub(input, input); }")
              .find("from right to left") != std::string::npos);
    const std::string use = " main() { return (*mk()).a; }";
    CHECK(judge({"test", "mk() { return alloc {a: 1}; }" + use},
                "mk() { var r; r = {a: 1}; return alloc r; }" + use)
              .starts_with("it costs a tool: in tipc"));
}

}  // namespace
}  // namespace tipls::testing
