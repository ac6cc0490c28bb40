/// The passes that work on loops: rotate, invariant, strength and differences.

#include <doctest/doctest.h>

#include "tests/analysis/transform/optimizing.hpp"

namespace tipls::testing {
namespace {

TEST_CASE("rotate spreads the head of a for around the body") {
    expect_rewrite({"rotate"}, "for (i = 0; i < n; i++) {\r\n\toutput i; // each\r\n}\r\n",
                   "i = 0;\r\nif (i < n) {\r\n\tdo {\r\n\t\toutput i; // each\r\n\t\ti++;\r\n"
                   "\t} while (i < n);\r\n}\r\n");
}

TEST_CASE("a dialect without do gets a guard, once") {
    expect_rewrite({"rotate", "invariant"},
                   "main(n, b) { var i; for (i : 0 .. n) output b + 3; return 0; }",
                   "main(n, b) { var i, sum; if (0 < n) { sum = b + 3; for (i : 0 .. n) output "
                   "sum; } return 0; }",
                   Language::sip);
    expect_rewrite({"invariant"}, "while n > 0 do (x := x + a * b; n := n - 1)",
                   "if n > 0 then (\n    product := a * b;\n"
                   "    while n > 0 do (x := x + product; n := n - 1)\n) else skip",
                   Language::while_language);
    expect_no_rewrite({"rotate", "invariant"}, "main(b) { while (input) output b + 3; return 0; }");
}

TEST_CASE("the pipeline rotates only where that lets something move") {
    expect_no_rewrite({}, "while (i < n) { output i; i = i + 1; }");
    expect_rewrite({}, "i = 0; while (i < 9) { output b + 3; i = i + 1; }",
                   "i = 0; sum = b + 3; while (i < 9) { output sum; i = i + 1; }");
    expect_rewrite({}, "i = input; while (i < n - 1) i = i + 1; output i;",
                   "i = input; difference = n - 1; while (i < difference) i = i + 1; output i;");
}

TEST_CASE("invariant moves nothing that changes, may be skipped or would trap too soon") {
    expect_no_rewrite({"invariant"}, "while (n > i + 1) { i = i + 1; }");
    expect_no_rewrite({"invariant"}, "while (input) { if (c) output a * b; }");
    expect_no_rewrite({"invariant"}, "while (input) { if (c) error 1; output a * b; }");
    expect_no_rewrite({"invariant"}, "while (input) { output 1; output a / b; }");
    expect_no_rewrite({"invariant"}, "while (input) { output M[a]; M[b] = 1; }");
    expect_no_rewrite({"invariant"}, "var b; do { output 1; output b + 1; } while (input);");
}

TEST_CASE("invariant moves whole assignments, unless code that stays sees them change") {
    expect_rewrite({"invariant"},
                   "do {\n  t = a + 1;\n  t = t * b;\n  output t;\n} while (input);\n",
                   "t = a + 1;\nt = t * b;\ndo {\n  output t;\n} while (input);\n");
    expect_rewrite({"invariant"}, "do { output t; t = a + 1; } while (input);",
                   "sum = a + 1;\ndo { output t; t = sum; } while (input);");
    expect_no_rewrite({"invariant"}, "do { t = a; output t; t = t * b; output t; } while (input);");
}

TEST_CASE("strength keeps the counter where the new test could wrap around") {
    expect_rewrite(
        {"strength"}, "for (i = 0; i < n; i++) { output 4 * i; }",
        "product = 0;\nfor (i = 0; i < n; i++) { output product; product = product + 4; }");
}

TEST_CASE("strength turns the test round for a falling product, in plain TIP too") {
    expect_rewrite(
        {"strength"},
        "main() { var i; i = 0; while (9 > i) { output 5 - 2 * i; i = i + 1; } return 0; }",
        "main() { var i, difference; i = 0; difference = 5; while (difference > -13) "
        "{ output difference; difference = difference - 2; } return 0; }");
}

TEST_CASE("strength takes no start value for granted where a jump starts the loop again") {
    expect_rewrite({"strength"},
                   "i = 0; L: while (i < n) { output 4 * i; i++; if (input) goto L; }",
                   "i = 0; L: product = 4 * i; while (i < n) { output product; i++; "
                   "product = product + 4; if (input) goto L; }");
}

TEST_CASE("strength needs one update, a steady factor and a product in every iteration") {
    expect_no_rewrite({"strength"}, "while (i < n) { output 4 * i; i++; if (c) i++; }");
    expect_no_rewrite({"strength"}, "while (i < n) { output b * i; i++; b = input; }");
    expect_no_rewrite({"strength"}, "while (i < n) { if (c) output 4 * i; i++; }");
    expect_no_rewrite({"differences"}, "while (i < n) { output i * i; i++; }");
}

}  // namespace
}  // namespace tipls::testing
