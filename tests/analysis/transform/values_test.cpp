/// The passes that work on values: constants, simplify, horner, redundant and copies.

#include <doctest/doctest.h>

#include "tests/analysis/transform/optimizing.hpp"

namespace tipls::testing {
namespace {

TEST_CASE("constants folds only what stays within 32 bits all the way") {
    expect_no_rewrite({"constants"}, "output 2147483647 + 1;");
    expect_no_rewrite({"constants"}, "output 4294967296 - 4294967295;");
    expect_no_rewrite({"constants"}, "x = 65536 * 65536; y = x / 65536; if (y > 0) output y;");
    expect_no_rewrite({"constants"}, "output 1 / 0;");
}

TEST_CASE("constants spells a test as its dialect does") {
    expect_rewrite({"constants"}, "main() { var b; b = 2 > 1; return b; }",
                   "main() { var b; b = 1; return 1; }");
    expect_rewrite({"constants"}, "main() { var b; b = 2 < 1; output 0 + 1; return b; }",
                   "main() { var b; b = false; output 1; return false; }", Language::sip);
    expect_rewrite({"constants"}, "main(true) { return 2 > 1; }", "main(true) { return 1; }",
                   Language::sip);
}

TEST_CASE("constants does not trust a variable that a call may change") {
    expect_no_rewrite({"constants"},
                      "set(p) { *p = 2; return 0; } main() { var x; x = 1; return set(&x) + x; }");
    expect_no_rewrite({"constants"}, "r = {f: 1}; s = r; s.f = 2; output r.f;");
}

TEST_CASE("a dropped branch leaves its comments, and the rest moves out") {
    expect_rewrite({"constants"},
                   "if (1) {\n    // why\n    output a;\n    output b;\n} else {\n"
                   "    output c; // never\n}\n",
                   "// why\noutput a;\noutput b;\n// never\n");
    expect_rewrite({"constants"}, "if (a) if (0) output 1; else output 2; else output 3;",
                   "if (a) output 2; else output 3;");
    expect_rewrite({"constants"}, "for (i = 5; i < 3; i++) output i; output a;",
                   "i = 5; output a;");
    expect_rewrite({"constants"}, "if 1 > 2 then x := 1 else (x := 2; y := 3); z := a",
                   "x := 2; y := 3; z := a", Language::while_language);
}

TEST_CASE("intervals decide a test too, unless it has an effect or a label would go") {
    expect_rewrite({"constants"}, "if (x > 5) { if (x > 3) output 1; else output 2; }",
                   "if (x > 5) { output 1; }");
    expect_no_rewrite({"constants"}, "if (input * 0) output 1;");
    expect_no_rewrite({"constants"}, "if (a) goto in; if (0) { in: output 1; }");
}

TEST_CASE("simplify keeps just the parentheses that are needed") {
    expect_rewrite({"simplify"},
                   "output 1 * (a + b); output c * ((a + b) * 1); output (a + 0) * c;",
                   "output a + b; output c * (a + b); output a * c;");
}

TEST_CASE("simplify adds up a whole row of constants in one step") {
    const Optimized result = optimized({"a sum", "output x + 1 - 7 + 2 + 3;"}, {"simplify"});
    CHECK_EQ(result.text, "output x - 1;");
    CHECK_EQ(result.steps.size(), 1);
}

TEST_CASE("simplify keeps effects, traps and values other than 0 and 1") {
    expect_no_rewrite({"simplify"}, "output 0 * input; output a / b * 0; output a / b - a / b;");
    expect_no_rewrite({"simplify"}, "output 1 && a;");
    expect_rewrite({"simplify"}, "output 1 && a > b;", "output a > b;");
}

TEST_CASE("horner never adds an operation or a unary minus") {
    expect_no_rewrite({"horner"}, "output (x + 1) * (x + 2) * (x + 3);");
    expect_rewrite({"horner"}, "main(x) { return 7 - 2 * x * x * x - x * x; }",
                   "main(x) { return (-2 * x - 1) * x * x + 7; }");
}

TEST_CASE("redundant uses one variable for all that follow, also within a statement") {
    expect_rewrite({"redundant"}, "output (a + b) * (a + b); output a + b;",
                   "sum = a + b;\noutput sum * sum; output sum;");
    expect_rewrite({"redundant"}, "if (c) x = a * b; else x = a * b; output a * b;",
                   "if (c) x = a * b; else x = a * b; output x;");
}

TEST_CASE("a bracket that closes just after erased text is kept") {
    expect_rewrite({"redundant"}, "if c > 0 then y := n - /* why */ n else a := n - n; z := n - n",
                   "if c > 0 then (difference := n - n; y := difference /* why */ ) else "
                   "(difference := n - n; a := difference); z := difference",
                   Language::while_language);
}

TEST_CASE("redundant respects stores, input, guards and the tests of loops") {
    expect_no_rewrite({"redundant"}, "x = M[a]; M[b] = 1; output M[a];");
    expect_no_rewrite({"redundant"}, "output input + 1; output input + 1;");
    expect_no_rewrite({"redundant"}, "output b != 0 && a / b; output a / b;");
    expect_no_rewrite({"redundant"}, "output input + a / b; output a / b;");
    expect_no_rewrite({"redundant"}, "while (a * b > 0) { output a * b; a = a - 1; }");
}

TEST_CASE("copies follows a chain, and stops where either side changes") {
    expect_rewrite({"copies"}, "b = a; c = b; output c; a = 0; output b;",
                   "b = a; c = a; output a; a = 0; output b;");
    expect_no_rewrite({"copies"}, "r = {f: 1}; s = r; s.f = 2; output s.f;");
}

}  // namespace
}  // namespace tipls::testing
