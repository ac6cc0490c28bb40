// Each analysis on tiny programs. `facts_at_end` gives the facts before the last statement.

#include "analysis/dataflow/analyses/intervals.hpp"
#include "tests/support/sheets.hpp"

namespace tipls::testing {

TEST_CASE("available expressions") {
    CHECK(facts_at_end("available", "x = a + b; a = 1; y = b * 2; ;") == "b*2");
    CHECK(facts_at_end("available", "x = c && a + b; ;") == "c&&a+b");
    CHECK(facts_at_end("available", "x = M[a]; y = a + 1; M[b] = 0; ;") == "a+1");
    CHECK(facts_at_end("available", "x = input + 1; ;").empty());
}

TEST_CASE("available assignments, copies and delayable assignments") {
    CHECK(facts_at_end("available-assignments", "x = a + b; y = 1; z = z + 1; w = input; ;") ==
          "x=a+b y=1");
    CHECK(facts_at_end("available-assignments", "if (c) x = (a + b); else x = a+b; ;") == "x=a+b");
    CHECK(facts_at_end("available-assignments", "x = M[a]; M[b] = 1; ;").empty());
    CHECK(facts_at_end("copies", "x = y; z = y + 1; w = v; v = 1; ;") == "x=y");
    CHECK(facts_at_end("copies", "p = &y; x = y; *p = 1; ;").empty());
    CHECK(facts_at_end("delayable", "x = a + 1; y = a + 2; output y; ;") == "x=a+1");
    CHECK(facts_at_end("delayable", "x = a + 1; a = M[0]; y = b / c; ;").empty());
}

TEST_CASE("a store adds a reaching definition, and ends none") {
    CHECK(facts_at_end("reaching", "x = 1; p = c ? &x : &y; *p = 2; ;") ==
          "(c,?) (p,2) (x,1) (x,3) (y,3) (y,?)");
}

TEST_CASE("def-use chains") {
    CHECK(Sheet(example("reaching.while"), "reaching").rows("chains") ==
          std::vector<std::string>{"(x,1) | {3, 4, 5, exit}", "(x,5) | {3, 4, 5, exit}",
                                   "(y,2) | {4, exit}", "(y,4) | {4, exit}"});
}

TEST_CASE("initialised variables") {
    CHECK(facts_at_end("initialized",
                       "f(n) { var a, b; if (n) { a = 1; b = 1; } else a = 2; return a; }") ==
          "a n");
}

TEST_CASE("constant propagation") {
    CHECK(facts_at_end("constants", "x = 1; if (x > 0) y = 2; else y = 3; ;") == "x=1 y=2");
    CHECK(facts_at_end("constants", "x = 1; while (input) if (x != 1) x = 2; ;") == "x=1");
    CHECK(facts_at_end("constants", "var x, y; y = x; ;").empty());
    CHECK(facts_at_end("constants", "p = null; ;").empty());
    CHECK(facts_at_end("constants", "x = 9223372036854775807 + 1; y = x / -1; z = x % -1; ;") ==
          "x=-9223372036854775808 y=-9223372036854775808 z=0");
    CHECK(facts_at_end("constants", "x = 1 / 0; ;") == "⊥");
    CHECK(facts_at_end("constants", "x = 0 && 1 / 0; ;") == "x=0");
}

TEST_CASE("a call may change a variable in the middle of an expression") {
    const std::string bump = "f(p) { *p = input; return 1; } ";
    CHECK(facts_at_end("constants",
                       bump + "g() { var x, y; x = 1; y = 0 * 0 + (f(&x) > x); return y; }")
              .empty());
    CHECK(
        facts_at_end("intervals", bump + "g(x) { if (x > 3 && f(&x)) {} else error 1; return x; }")
            .empty());
}

TEST_CASE("signs") {
    CHECK(facts_at_end("signs", "a = 42; b = -87; c = a * b; d = c ? 0 : 1; ;") ==
          "a=+ b=- c=- d=0");
    CHECK(facts_at_end("signs", "if (x < 0) error 1; y = -x; ;") == "x={0,+} y={-,0}");
    // The sum of two positive numbers may wrap around.
    CHECK(facts_at_end("signs", "if (x <= 0) error 1; y = x + x; ;") == "x=+");
}

TEST_CASE("intervals are refined by tests, widened and narrowed") {
    CHECK(Sheet({"", "i = 0; while (i < 10) i++; ;"}, "intervals").before() ==
          " | i=[0,10] | i=[0,9] | i=[10,10]");
    CHECK(facts_at_end("intervals", "i = 0; do i++; while (i < 10); ;") == "i=[10,10]");
    CHECK(facts_at_end("intervals", "i = 0; top: i++; if (i < 10) goto top; ;") == "i=[10,10]");
    CHECK(facts_at_end("intervals", "for (i = 9; i >= 0; i--) output i; ;") == "i=[-1,-1]");
    CHECK(facts_at_end("intervals", "i = 0; while (i < n) i++; ;") == "i=[0,+inf]");
    CHECK(facts_at_end("intervals", "if (!(x >= 1 && x <= 6)) error 1; y = input % x; ;") ==
          "x=[1,6] y=[-5,5]");
}

TEST_CASE("intervals of loops over a range") {
    const auto in_body = [](const std::string& range) {
        return facts_at_end("intervals", "for (i : " + range + ") output i;");
    };
    CHECK(in_body("0 .. 10") == "i=[0,9]");
    CHECK(in_body("10 .. 0 by -2") == "i=[1,10]");
    CHECK(in_body("0 .. n") == "i=[0,+inf]");
    CHECK(in_body("5 .. 3") == "⊥");
    CHECK(in_body("[1, 2]").empty());
}

TEST_CASE("an inner or a later loop keeps the bounds that another has found") {
    CHECK(facts_at_end("intervals", "for (i = 0; i < 9; i++) for (j = 0; j < i; j++) output j;") ==
          "i=[1,8] j=[0,7]");
    CHECK(facts_at_end("intervals", "i = 0; while (i < 9) i++; while (input) {} ;") == "i=[9,9]");
}

TEST_CASE("a counter without a bound may wrap around") {
    CHECK(facts_at_end("intervals", "i = 0; while (input) i++; ;").empty());
    CHECK(facts_at_end("intervals", "i = 0; do for (x : a) {} while (input); ;") == "i=[0,0]");
    CHECK(facts_at_end("intervals", "i = 0; do { for (x : a) {} i++; } while (input); ;").empty());
}

TEST_CASE("dominators and natural loops") {
    Sheet nested({"", "while (a) { while (b) output 1; output 2; } output 3;"}, "dominators");
    CHECK(nested.after() == "1 | 1 2 | 1 2 3 | 1 2 4 | 1 5");
    CHECK(nested.rows("loops") ==
          std::vector<std::string>{"1 | {4} | {1, 2, 3, 4}", "2 | {3} | {2, 3}"});
    Sheet two_entries({"", "if (c) goto b; a: output 1; b: if (input) goto a;"}, "dominators");
    CHECK(two_entries.rows("loops").empty());
}

TEST_CASE("unlabelled blocks take the numbers that are free") {
    const Sample mixed{"", "x := 1; [y := 2]^1; z := 3; [skip]^10", Language::while_language};
    CHECK(spaced(Sheet(mixed, "dominators").worksheet.statements.back().after) == "1 2 3 10");
}

TEST_CASE("the work for intervals grows in step with the function") {
    const auto evaluations_for = [](int branches) {
        std::string text;
        for (int n = 0; n < branches; ++n) text += fmt::format("v{} = 0;\n", n % 64);
        text += "while (input) {\n";
        for (int n = 0; n < branches; ++n) {
            text += fmt::format("if (input) {{ v{} = v{} % 9; ; }} else {{ v{} = {}; ; }}\n",
                                n % 64, n * 7 % 64, n * 5 % 64, n);
        }
        Document document(text + "}");
        Solution<Intervals>& intervals =
            document.facts(document.program().fragment()).of<Intervals>();
        intervals.solve_all();
        return intervals.evaluations();
    };
    CHECK(evaluations_for(1000) < 15 * evaluations_for(100));
    CHECK(evaluations_for(1000) < 20 * 6 * 1000);
}

TEST_CASE("widening does not take a round for each link of a chain") {
    std::string text;
    for (int n = 0; n < 300; ++n) text += fmt::format("v{} = 0;", n);
    text += "while (input) {";
    for (int n = 0; n < 300; ++n) text += fmt::format("v{} = v{};", n, n + 1);
    const Sheet sheet({"", text + "} output v0;"}, "intervals");
    CHECK(spaced(sheet.worksheet.statements.back().before).empty());
    CHECK(sheet.worksheet.evaluations < 25 * 300);
}

}  // namespace tipls::testing
