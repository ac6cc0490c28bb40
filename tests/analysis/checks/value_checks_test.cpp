#include "tests/support/marked.hpp"

namespace tipls::testing {
namespace {

void expect_uninitialized(const std::string& body) {
    expect_findings(
        "set(p) { *p = 1; return 0; } main(c) { var x, y, i, p; " + body + " return 0; }",
        {.depth = Depth::full, .only = {Code::uninitialized}});
}

void expect_reachability(std::string_view source, Language language = Language::tip) {
    expect_findings(source,
                    {language, Depth::full, {Code::constant_condition, Code::unreachable_code}});
}

void expect_divisions(std::string_view source) {
    expect_findings(source, {.depth = Depth::full, .only = {Code::division_by_zero}});
}

std::string slow_message(std::string_view text, Code code) {
    return first_finding(text, code, {.depth = Depth::full}).message;
}

}  // namespace

TEST_CASE("uninitialized: a read may come before any write") {
    expect_uninitialized("output «uninitialized|x» + c;");
    expect_uninitialized("if (c) x = 1; output «uninitialized|x»;");
    expect_uninitialized("while (input) { output «uninitialized|x»; x = 1; }");
    expect_uninitialized("«uninitialized|x»++; output x;");
    expect_uninitialized("p = &x; output «uninitialized|x»;");
    expect_uninitialized("for (i : 0 .. c) x = i; output «uninitialized|x»;");
    CHECK(slow_message("var x; output x;", Code::uninitialized) ==
          "`x` is read before anything is assigned to it");
    CHECK(slow_message("var x; if (input) x = 1; output x;", Code::uninitialized) ==
          "`x` may be read before anything is assigned to it");
}

TEST_CASE("uninitialized: not where a pointer may have written the variable") {
    expect_uninitialized("p = &x; *p = 1; output x;");
    expect_uninitialized("y = set(&x); output x;");
    expect_uninitialized("output set(&x) + x;");
}

TEST_CASE("uninitialized: not on a path that no run takes") {
    expect_uninitialized("if (c > 0) x = 1; if (c > 0) output x;");
    expect_uninitialized("if (c) x = 1; output c ? x : 0;");
    expect_uninitialized("i = 0; while (i < 10) { x = i; i = i + 1; } output x;");
    expect_uninitialized("i = 0; while (i < 10) { if (i > 0) output x; x = i; i = i + 1; }");
    expect_uninitialized("for (i : 0 .. 10) x = i; output x + i;");
    expect_uninitialized("for (i : [1, 2]) x = i; output x;");
    expect_uninitialized("if (c) x = 1; else error 1; output x;");
    expect_uninitialized("if (0) output x;");
}

TEST_CASE("uninitialized: a fragment without declarations has inputs") {
    expect_findings("output x;", {.depth = Depth::full, .only = {Code::uninitialized}});
}

TEST_CASE("constant conditions and unreachable code") {
    expect_reachability("x = 1; if («constant-condition|x > 0») output 1;");
    expect_reachability(
        "x = 1; if («constant-condition|x > 0») output 1; else «unreachable-code|{ output 2; }»");
    expect_reachability("for (i = 0; i < 9; i++) if («constant-condition|i >= 0») output i;");
    expect_reachability(
        "i = 0; while («constant-condition|i < 9») output i; «unreachable-code|i++;»");
    expect_reachability("goto end; «unreachable-code|output 1; if (x) output 2;» end: output 3;");
    expect_reachability(
        "goto in; while (x) { «unreachable-code|error 1; output 1;» in: error 2; }");
    expect_reachability("x := 1; while «constant-condition|x < 0» do «unreachable-code|x := 2»",
                        Language::while_language);
    CHECK(slow_message("x = 1; if (x<0) output 1;", Code::constant_condition) ==
          "`x < 0` is always false here");
}

TEST_CASE("what is constant or unreachable on purpose gets no hint") {
    expect_reachability("x = 5; if (x != 5) error x;");
    expect_reachability("x = 5; if (x == 5) output x; else { output 0; error x; }");
    expect_reachability("main() { while (1) output input; return 0; }");
    expect_reachability("main() { error 1; return 0; }");
    expect_reachability("var x; if (x) output 1;");
    expect_reachability("i = 0; while (input) { i++; if (i > 0) output i; }");
}

TEST_CASE("no value is trusted in a function that does not parse") {
    expect_reachability("main(c) { if c > 0 error 1; output 2; return 0; }");
    expect_divisions("main(x) { if x > 9 x = 0; return 1 / x; }");
}

TEST_CASE("the fix for a constant condition keeps the branch that is taken") {
    const auto fixed = [](const std::string& text) -> std::string {
        Document document(text);
        for (const Offer& offer : document.actions({0, document.text().size()})) {
            if (!offer.finding || offer.finding->code != Code::constant_condition) continue;
            return apply_edits(text, offer.action.edits());
        }
        return "not offered";
    };
    CHECK(fixed("for (i = 0; i < 9; i++) { if (i >= 0) output i; else output 0; }") ==
          "for (i = 0; i < 9; i++) { output i; }");
    CHECK(fixed("if (input * 0 > 0) output 1;") == "not offered");
}

TEST_CASE("unreachable code can be removed") {
    constexpr std::string_view title = "Remove the unreachable code";
    CHECK(after_action("error 1;\noutput 1; // why\noutput 2;\n", title) == "error 1;\n// why\n");
    CHECK(after_action("if (0) output 1; output 2;", title) == "if (0) {} output 2;");
    CHECK(after_action("while 1 < 0 do x := 2", title, Language::while_language) ==
          "while 1 < 0 do skip");
    CHECK(after_action("goto b; a: output 1; b: error 1; goto a;", title) ==
          "goto b; a: output 1; b: error 1;");
}

TEST_CASE("division-by-zero is reported only where it is certain") {
    expect_divisions("output «division-by-zero|x / 0»;");
    expect_divisions("y = 0; output 1 + «division-by-zero|x % y»;");
    expect_divisions("if (y == 0) output «division-by-zero|x / y»;");
    expect_divisions("y = 0; if (y != 0 and «division-by-zero|x / y» > 1) output 1;");
    expect_divisions("y = 0; if (y != 0 && x / y > 1) output 1;");
    expect_divisions("y = 0; if (input) y = 1; output x / y;");
    expect_divisions("y = 0; if (y) output x / y;");
    expect_divisions("var x, y; output x / y;");
    CHECK(slow_message("y = 0; output 1 / y;", Code::division_by_zero) ==
          "This divides by zero: `y` is always 0 here");
}

}  // namespace tipls::testing
